import { Grounder } from '../analysis/grounding';
import type { AlignedStep, Piece } from '../analysis/trace-diff';
import { formatAnswer, type Item } from '../benchmarks/item';
import { InputError } from '../files/errors';
import { findAttemptPair } from '../pipeline/compare';
import { derivationOf } from '../pipeline/derivation';
import type { Entry } from '../pipeline/entry';
import { inspect } from '../pipeline/inspect';
import { answerOf, scoreAttempt } from '../pipeline/score';
import type { Study } from '../pipeline/study';
import { compareTraces } from '../pipeline/traces';
import type { Attempt } from '../results/attempt';
import { requireAttempts, withStudy, type CommonOptions } from './open';
import { print, printJson, printTable } from './output';
import { printList, withExcerpts } from './trace';

interface DiffOptions extends CommonOptions {
  item: string;
  itemB?: string;
}

interface Side {
  item: Item;
  attempt: Attempt;
  file: string | null;
  line: number | null;
}

export function diff(
  leftPath: string,
  rightPath: string | undefined,
  options: DiffOptions,
): Promise<void> {
  const { item, itemB } = options;

  return withStudy(leftPath, options, async (left) => {
    requireAttempts(left);
    if (rightPath === undefined && itemB === undefined) {
      const side = await sideOf(left, left.find(item));
      compare(side, solverBeside(side), options);
      return;
    }

    // A variant's run finds its own dataset.
    await withStudy(
      rightPath ?? leftPath,
      itemB ? { ...options, dataset: undefined } : options,
      async (right) => {
        requireAttempts(right);
        const [a, b] = itemB
          ? [left.find(item), right.find(itemB)]
          : await findAttemptPair(left, right, item);
        compare(await sideOf(left, a), await sideOf(right, b), options);
      },
    );
  });
}

function compare(a: Side, b: Side, { json }: DiffOptions): void {
  const item = a.item.text === '' ? b.item : a.item;
  const { steps, only, divergence } = compareTraces(
    new Grounder(item, inspect(item).spans),
    a.attempt,
    b.attempt,
  );
  const [left, right] = [describe(a), describe(b)];

  if (json) {
    printJson({
      id: left.id,
      left: { ...left, onlyEvidence: only.left },
      right: { ...right, onlyEvidence: only.right },
      divergence: divergence?.step ?? null,
      isDivergenceRough: divergence?.isRough ?? false,
      steps,
    });
    return;
  }

  const cellsOf = ({ file, line, model, status, extracted }: typeof left) => {
    const answer = status === 'unparsed' ? '' : formatAnswer(extracted ?? '');
    return [status, answer, `${model ?? file ?? ''}${line ? `, line ${line}` : ''}`];
  };
  printTable([
    ['A', ...cellsOf(left)],
    ['B', ...cellsOf(right)],
  ]);
  if (only.left.length > 0)
    printList('Evidence that only A mentions', withExcerpts(only.left, item.text));
  if (only.right.length > 0)
    printList('Evidence that only B mentions', withExcerpts(only.right, item.text));

  print();
  for (const step of steps) print(formatStep(step));

  const parting = steps[divergence?.step ?? -1];
  if (parting)
    print(`\nFirst divergence${divergence?.isRough ? ' (a guess)' : ''}:\n${formatStep(parting)}`);
}

function describe({ item, attempt, file, line }: Side) {
  const { official } = scoreAttempt(attempt, item);
  const { status } = official;
  const extracted = status === 'unscored' ? answerOf(attempt, item) : official.extracted;
  return { id: item.id, file, line, model: attempt.model ?? null, status, extracted };
}

async function sideOf(study: Study, entry: Entry): Promise<Side> {
  const { item, attempt = { response: '', reasoning: '' } } = await study.read(entry);
  return { item, attempt, file: study.file.path, line: entry.place.line };
}

function solverBeside({ item }: Side): Side {
  const attempt = derivationOf(item);
  if (attempt) return { item, attempt, file: null, line: null };
  throw new InputError(
    `No solver can derive item ${item.id} from its text. Give a second result file.`,
  );
}

/** Changed words are bracketed as `git diff --word-diff` does it. */
function formatStep({ kind, left, right }: AlignedStep): string {
  const join = (pieces: Piece[], open: string, close: string) =>
    pieces
      .map(({ text, changed }) => (changed && /[^\s*#-]/.test(text) ? open + text + close : text))
      .join('')
      .trim();
  const [a, b] = [join(left, '[-', '-]'), join(right, '{+', '+}')];

  switch (kind) {
    case 'same':
      return `=   ${a}`;
    case 'changed':
      return `A ~ ${a}\nB ~ ${b}`;
    case 'left':
      return `A   ${a}`;
    case 'right':
      return `B   ${b}`;
  }
}
