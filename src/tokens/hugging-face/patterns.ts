import { escapeRegExp } from '../../core';
import type { Scheme } from '../scheme';

/** The source of a pattern for any added token, the longest first. */
export function anyOf(added: Map<string, number>): string {
  return (
    [...added.keys()]
      .filter(Boolean)
      .sort((a, b) => b.length - a.length)
      .map(escapeRegExp)
      .join('|') || '(?!)'
  );
}

/** Rewrites an Oniguruma pattern for JavaScript, which lacks `(?i:…)` and has another `\s`. */
export function translated(source: string): string {
  const eitherCase = (group: string) =>
    group.replace(/\\.|([a-z])/gi, (all, letter?: string) =>
      letter ? `[${letter.toLowerCase()}${letter.toUpperCase()}]` : all,
    );
  const classes: Record<string, string> = {
    s: '\\p{White_Space}',
    S: '\\P{White_Space}',
    d: '\\p{Nd}',
  };

  return source
    .replace(/\(\?i:([^()]*)\)/g, (_, group: string) => `(?:${eitherCase(group)})`)
    .replace(/\\p\{(Han|Hiragana|Katakana|Hangul|Latin)\}/g, '\\p{Script=$1}')
    .replace(
      /\\(.)/g,
      (all, name: string) => classes[name] ?? (/['"#%&,:;<=>@_`~!]/.test(name) ? name : all),
    );
}

/** Cuts at the added tokens, and what lies between them by each pattern in turn. Matches and gaps are both pieces. */
export function splitting(added: Map<string, number>, sources: string[]): Scheme['split'] {
  const patterns = [anyOf(added), ...sources].map((source) => new RegExp(source, 'gu'));

  return (text, visit) => {
    function cut(part: string, offset: number, level: number): void {
      const pattern = patterns[level];
      if (part === '') return;
      if (!pattern) {
        visit(part, offset);
        return;
      }

      let done = 0;
      pattern.lastIndex = 0;
      for (let match = pattern.exec(part); match?.[0]; match = pattern.exec(part)) {
        cut(part.slice(done, match.index), offset + done, level + 1);
        cut(match[0], offset + match.index, level === 0 ? patterns.length : level + 1);
        done = pattern.lastIndex;
      }
      cut(part.slice(done), offset + done, level + 1);
    }
    cut(text, 0, 0);
  };
}
