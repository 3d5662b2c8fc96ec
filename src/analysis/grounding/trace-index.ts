import type { Cue } from '../../benchmarks/cues';
import { rangeOf, type Range } from '../../benchmarks/item';
import { addTo } from '../group';
import { splitSteps } from '../steps';

/** A step of a trace, or a clause of one. */
export interface Unit extends Range {
  step: Range;
  /** The rounds that its step names, or else those named last before it, as under a heading. */
  rounds: number[];
  terms: string;
}

const TERM = /\d{1,3}(?:,\d{3})+(?!\d)|\d+\.\d+|\p{sc=Han}|(?:(?!\p{sc=Han})[\p{L}\p{N}])+|↔/gu;
const CLAUSE = /(?:[^,;+.，；、]|[,.](?=\d))+/g;
const ROUNDS = /\b(?:rounds?[\s*#]*|R)(\d+(?:(?:,|,? and|,? &) ?\d+(?!\.?\d|:| \p{Ll}))*)\b/giu;

/** A trace, ready to be searched for thousands of cues. */
export class TraceIndex {
  readonly steps: Unit[] = [];
  /** Each naming of a round. */
  readonly rounds: (Range & { round: number })[] = [];

  private readonly stepsByTerm = new Map<string, Unit[]>();
  private readonly clausesByTerm = new Map<string, Unit[]>();

  constructor(readonly trace: string) {
    let start = 0;
    // Steps before the first naming are taken to be about that round.
    let rounds = roundsIn(trace, 0)
      .slice(0, 1)
      .map(({ round }) => round);

    for (const text of splitSteps(trace)) {
      const step = trimmed(trace, { start, end: start + text.length });
      const named = roundsIn(text, start);
      this.rounds.push(...named);
      if (named.length > 0) rounds = named.map(({ round }) => round);

      this.steps.push(this.enter(this.stepsByTerm, { ...step, step, rounds }));
      for (const clause of text.replaceAll(' and ', ' ;   ').matchAll(CLAUSE))
        this.enter(this.clausesByTerm, { ...trimmed(trace, rangeOf(clause, start)), step, rounds });
      start += text.length;
    }
  }

  /** The places that have a cue, in order. */
  find({ groups, isInOneClause }: Cue): Unit[] {
    const byTerm = isInOneClause ? this.clausesByTerm : this.stepsByTerm;
    const [first = [], ...others] = groups.map((phrases) =>
      phrases.map(termsOf).filter((terms) => terms.length > 0),
    );
    const has = (unit: Unit, phrases: string[][]) =>
      phrases.some((terms) => unit.terms.includes(` ${terms.join(' ')} `));

    const found = first.flatMap((terms) =>
      (byTerm.get(terms[0] ?? '') ?? []).filter((unit) => has(unit, [terms])),
    );
    return [...new Set(found)]
      .filter((unit) => others.every((phrases) => has(unit, phrases)))
      .sort((a, b) => a.start - b.start);
  }

  private enter(byTerm: Map<string, Unit[]>, place: Omit<Unit, 'terms'>): Unit {
    const terms = termsOf(this.trace.slice(place.start, place.end));
    const unit = { ...place, terms: ` ${terms.join(' ')} ` };
    for (const term of new Set(terms)) addTo(byTerm, term, unit);
    return unit;
  }
}

/** Words and numbers, spelt so that "Cherries", "cherrys" and "cherry" are one. */
export function termsOf(text: string): string[] {
  return (text.toLowerCase().match(TERM) ?? []).map((term) =>
    /\d/.test(term)
      ? term.replaceAll(',', '')
      : term
          .replace(/(?<=..)(?:ies|ie|ys)$/, 'y')
          .replace(/(?<=...)e?s$/, '')
          .replace(/(?<=...)[es]$/, ''),
  );
}

function roundsIn(text: string, offset: number): TraceIndex['rounds'] {
  return [...text.matchAll(ROUNDS)].flatMap((match) =>
    [...match[0].matchAll(/\d+/g)].map((number, at) => {
      const { start, end } = rangeOf(number, offset + match.index);
      return { start: at === 0 ? offset + match.index : start, end, round: Number(number[0]) };
    }),
  );
}

/** Less white space, and any list marker or heading mark that opens it. */
function trimmed(trace: string, { start, end }: Range): Range {
  const text = trace.slice(start, end).trimEnd();
  const opening = /^\s*(?:(?:[-*#>]+|\d+[.)])\s+)*/.exec(text)?.[0].length ?? 0;
  return { start: start + opening, end: start + text.length };
}
