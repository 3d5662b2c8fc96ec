import { expect, it } from 'vitest';
import { ERROR_RATE } from '../../../src/analysis/diagnosis/conclude';
import { scratchFolder } from '../../support/files';
import { diagnosePlanted, FAULTS } from '../../support/servers/planted';

const { folder } = scratchFolder();

it(
  'names planted faults on over 100 items of three benchmarks, and accuses no guesser beyond its error rate',
  { timeout: 400_000 },
  async ({ annotate }) => {
    const { items, outcomes } = await diagnosePlanted(folder, 18, 1);
    const rows = Object.entries(FAULTS).map(([fault, cause]) => {
      const own = outcomes.filter((outcome) => outcome.fault === fault);
      return {
        fault,
        diagnosed: own.length,
        misses: own.filter((outcome) => outcome.cause !== cause),
      };
    });
    await annotate(
      [
        `${items} items`,
        ...rows.map(
          ({ fault, diagnosed, misses }) =>
            `${fault}: ${diagnosed - misses.length} of ${diagnosed}`,
        ),
      ].join('\n'),
    );

    expect([items, new Set(outcomes.map(({ benchmark }) => benchmark)).size]).toEqual([108, 3]);
    for (const { fault, diagnosed, misses } of rows) {
      expect(diagnosed, fault).toBeGreaterThan(50);
      expect(misses.length / diagnosed, JSON.stringify(misses, null, 1)).toBeLessThanOrEqual(
        ERROR_RATE,
      );
    }
  },
);
