import { termsOf } from './terms';

const K1 = 1.2;
const B = 0.75;

/** Okapi BM25 with Lucene's constants, and its IDF, which is never negative. */
export class Bm25 {
  /** For each term, the number of a passage for each time that it occurs, in order. */
  private readonly postings = new Map<string, number[]>();
  private readonly lengths: number[];

  constructor(passages: string[]) {
    this.lengths = passages.map((passage, number) => {
      const terms = termsOf(passage);
      for (const term of terms) {
        const posting = this.postings.get(term);
        if (posting) posting.push(number);
        else this.postings.set(term, [number]);
      }
      return terms.length;
    });
  }

  /** One score for each passage. */
  scores(query: string): number[] {
    const { lengths } = this;
    const meanLength = lengths.reduce((sum, length) => sum + length, 0) / lengths.length;
    const scores = lengths.map(() => 0);

    for (const term of new Set(termsOf(query))) {
      const counts = new Map<number, number>();
      for (const number of this.postings.get(term) ?? [])
        counts.set(number, (counts.get(number) ?? 0) + 1);

      const idf = Math.log(1 + (lengths.length - counts.size + 0.5) / (counts.size + 0.5));
      for (const [number, count] of counts) {
        const norm = K1 * (1 - B + (B * (lengths[number] ?? 0)) / meanLength);
        scores[number] = (scores[number] ?? 0) + (idf * count * (K1 + 1)) / (count + norm);
      }
    }
    return scores;
  }
}
