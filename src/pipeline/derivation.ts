import type { Item } from '../benchmarks/item';
import { benchmarkNamed } from '../benchmarks/registry';
import { writeOut } from '../models/baseline';
import type { Attempt } from '../results/attempt';
import { puzzleOf } from './inspect';

export const DERIVATION = "The solver's derivation";

/** The solver's working as an attempt, so that a model's trace can be laid beside it. */
export function derivationOf(item: Item): Attempt | undefined {
  const solver = item.text === '' ? undefined : benchmarkNamed(item.benchmark).solverFor(item.task);
  return solver && { response: writeOut(solver, puzzleOf(item)), reasoning: '', model: DERIVATION };
}
