import type { Command } from 'commander';
import { CRITERIA_INPUTS, type Criterion } from '../analysis/criteria';
import { reportCriteria, type TypedScores } from '../pipeline/criteria';
import { printJson, printTable } from './output';

export function addCriteria(command: Command): void {
  for (const [input, description] of Object.entries(CRITERIA_INPUTS)) {
    command.option(`${flagOf(input)} <score>`, description, input === 'random' ? '50' : undefined);
  }
  command
    .option('--dataset <file>', 'the dataset to which the result files are joined')
    .option('--json', 'print one JSON document')
    .action(async (options: TypedScores & { dataset?: string; json?: boolean }) => {
      const report = await reportCriteria(options, options.dataset);
      if (options.json) {
        printJson(report);
        return;
      }

      printTable(report.criteria.map((criterion) => [criterion.name, describe(criterion)]));
    });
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
