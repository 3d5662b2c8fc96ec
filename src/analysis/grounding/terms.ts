const TERM = /\d{1,3}(?:,\d{3})+(?!\d)|\d+\.\d+|\p{sc=Han}|(?:(?!\p{sc=Han})[\p{L}\p{N}])+|↔/gu;
const BOTH_WAYS = /\\(?:long)?leftrightarrow|<[-=]+>|[⇄⇆⇔⟷]/g;

const ONES =
  'zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen seventeen eighteen nineteen'.split(
    ' ',
  );
const TENS = 'twenty thirty forty fifty sixty seventy eighty ninety'.split(' ');
/** Not "one" by itself, which is seldom a quantity. */
const SPELT = new RegExp(
  `\\b(?:(${TENS.join('|')})(?:-(${ONES.slice(1, 10).join('|')}))?|(${ONES.slice(2).join('|')}))\\b`,
  'g',
);

/** Words and numbers, spelt so that "Cherries", "cherrys" and "cherry" are one. */
export function termsOf(text: string): string[] {
  return (plainly(text).match(TERM) ?? []).map((term) =>
    /\d/.test(term)
      ? term.replaceAll(',', '')
      : term
          .replace(/(?<=..)(?:ies|ie|ys)$/, 'y')
          .replace(/(?<=...)e?s$/, '')
          .replace(/(?<=...)[es]$/, ''),
  );
}

/** In lower case, without LaTeX, and with numbers in digits. */
export function plainly(text: string): string {
  return text
    .toLowerCase()
    .replace(BOTH_WAYS, '↔')
    .replace(/\{,\}|\\,/g, ',')
    .replace(/\\(?:text|math)[a-z]*/g, ' ')
    .replace(SPELT, (_, tens = '', ones = 'zero', small?: string) =>
      String(
        small
          ? ONES.indexOf(small)
          : 20 + 10 * TENS.indexOf(String(tens)) + ONES.indexOf(String(ones)),
      ),
    );
}
