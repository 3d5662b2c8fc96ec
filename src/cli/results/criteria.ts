import type { Command } from 'commander';
import { CRITERIA_INPUTS, reportCriteria, type Criterion, type TypedScores } from '../../api';
import type { CommonOptions, Front } from '../front';
import { printTable } from '../output';

export function withCriteriaOptions(command: Command): Command {
  for (const [input, description] of Object.entries(CRITERIA_INPUTS)) {
    command.option(`${flagOf(input)} <score>`, description, input === 'random' ? '50' : undefined);
  }
  return command
    .option('--dataset <file>', 'the dataset to which the result files are joined')
    .option('--json', 'print one JSON document');
}

export async function criteriaCommand(
  front: Front,
  options: TypedScores & CommonOptions,
): Promise<void> {
  const found = await reportCriteria(options, options);
  front.deliver(options, found, () =>
    printTable(found.criteria.map((criterion) => [criterion.name, describe(criterion)])),
  );
}

function describe({ value, lacks }: Criterion): string {
  const why =
    lacks.length > 0
      ? `needs ${lacks.map(flagOf).join(', ')}`
      : 'undefined: its divisor is not positive';
  return value?.toFixed(1) ?? why;
}

function flagOf(input: string): string {
  return `--${input.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;
}
