import { similarity, vectorsOf, type Vector } from './similarity';

/** Two related steps, by their positions. */
export interface Pair {
  left: number;
  right: number;
}

interface Candidate extends Pair {
  weight: number;
}

const MIN_SIMILARITY = 0.25;
/** Among so few steps, less likeness is enough to be more than chance. */
const FEW_STEPS = 60;
const MIN_SIMILARITY_OF_FEW = 0.15;
// These two bound the work for each step, which keeps the whole near-linear.
const STEPS_PER_TERM = 24;
const CANDIDATES_PER_STEP = 12;

/** Pairs related steps, in order on both sides, so that their total similarity is highest. */
export function alignSteps(left: string[], right: string[]): Pair[] {
  const vectors = vectorsOf([...left, ...right]);
  const rightVectors = vectors.slice(left.length);
  const stepsWithTerm = indexTerms(rightVectors);
  const least = vectors.length <= FEW_STEPS ? MIN_SIMILARITY_OF_FEW : MIN_SIMILARITY;

  const candidates = vectors.slice(0, left.length).map((vector, at) => {
    const expected = Math.round((at * right.length) / left.length);
    const likely = likelyPartners(vector, stepsWithTerm, expected);

    return likely.flatMap((partner) => {
      const related = similarity(vector, rightVectors[partner] ?? new Map<string, number>());
      // Where steps repeat, the very same text should win over the same words in another case.
      const weight = left[at]?.trim() === right[partner]?.trim() ? 1.01 : related;
      return weight < least ? [] : { left: at, right: partner, weight };
    });
  });
  return heaviestChain(candidates, right.length);
}

function indexTerms(vectors: Vector[]): Map<string, number[]> {
  const stepsWithTerm = new Map<string, number[]>();
  vectors.forEach((vector, step) => {
    for (const term of vector.keys()) {
      const steps = stepsWithTerm.get(term);
      if (steps) steps.push(step);
      else stepsWithTerm.set(term, [step]);
    }
  });
  return stepsWithTerm;
}

/** The steps that share the most weight. A common term is followed only near where one is expected. */
function likelyPartners(vector: Vector, stepsWithTerm: Map<string, number[]>, expected: number) {
  const shared = new Map<number, number>();
  for (const [term, weight] of vector) {
    for (const step of nearest(stepsWithTerm.get(term) ?? [], expected)) {
      shared.set(step, (shared.get(step) ?? 0) + weight);
    }
  }

  const distance = (step: number) => Math.abs(step - expected);
  const best = [...shared]
    .sort(([a, sharedA], [b, sharedB]) => sharedB - sharedA || distance(a) - distance(b))
    .slice(0, CANDIDATES_PER_STEP);
  return [...new Set([expected, ...best.map(([step]) => step)])];
}

function nearest(sorted: number[], target: number): number[] {
  let low = 0;
  let high = sorted.length;
  while (high - low > STEPS_PER_TERM) {
    const middle = (low + high - STEPS_PER_TERM) >> 1;
    const below = target - (sorted[middle] ?? 0);
    const above = (sorted[middle + STEPS_PER_TERM] ?? 0) - target;
    if (below > above) low = middle + 1;
    else high = middle + STEPS_PER_TERM;
  }
  return sorted.slice(low, high);
}

interface Chain {
  pair: Pair;
  weight: number;
  before?: Chain;
}

/** The heaviest increasing subsequence, with a Fenwick tree of the best chain up to each step. */
function heaviestChain(candidatesByStep: Candidate[][], rightCount: number): Pair[] {
  const tree = new Array<Chain | undefined>(rightCount + 1);
  const heavier = (a: Chain | undefined, b: Chain | undefined) =>
    (b?.weight ?? 0) > (a?.weight ?? 0) ? b : a;
  const bestBefore = (right: number) => {
    let best: Chain | undefined;
    for (let node = right; node > 0; node -= node & -node) best = heavier(best, tree[node]);
    return best;
  };

  for (const candidates of candidatesByStep) {
    // All of a step's chains are built before any is entered, so that it cannot follow itself.
    const chains = candidates.map(({ weight, ...pair }) => {
      const before = bestBefore(pair.right);
      return { pair, before, weight: weight + (before?.weight ?? 0) };
    });
    for (const chain of chains) {
      for (let node = chain.pair.right + 1; node <= rightCount; node += node & -node) {
        tree[node] = heavier(tree[node], chain);
      }
    }
  }

  const pairs: Pair[] = [];
  for (let chain = bestBefore(rightCount); chain; chain = chain.before) pairs.push(chain.pair);
  return pairs.reverse();
}
