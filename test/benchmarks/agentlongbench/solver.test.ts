import { getEncoding } from 'js-tiktoken';
import { describe, expect, it } from 'vitest';
import { inspect } from '../../../src/benchmarks/items/inspect';
import { aclOf, countAcl } from '../../../src/benchmarks/items/measure';
import { loadTokenizer } from '../../../src/tokens/load';
import {
  concise,
  CONCISE_RESULTS,
  game,
  PANGORO_EVOLUTION,
  round,
  row,
  VERBOSE_RESULTS,
} from '../../support/data/transcripts';
import { auditOf, itemOf, marked } from '../../support/items';

const TOOL_COUNT = 'Count Frequency(Tool)';
const DUPLICATES = 'Find Duplicates(Tool)';
const OFFSETS = 'Find Target Offsets(Tool)';
const CORRECTNESS = 'Count Correctness(Env)';
const ENV_COUNT = 'Count Frequency(Env)';
const LARGEST = 'Find Round with Largest Value(Env)';
const WEIGHTED = 'Weighted Summation(Env)';
const REFERENCE = getEncoding('o200k_base');
const VERBOSE = game(VERBOSE_RESULTS);

const stepsOf = (record: unknown) => inspect(itemOf(record)).steps.map(({ text }) => text);

it.each([
  [TOOL_COUNT, { round: 2, target_name: 'Porygon' }, 1],
  [TOOL_COUNT, { round: '3', target_name: 'Porygon' }, 0],
  [DUPLICATES, { i_round: 2, j_round: 3, pokemon_name: 'Porygon-Z' }, true],
  [DUPLICATES, { i_round: 2, j_round: 3, pokemon_name: 'Porygon' }, false],
  [OFFSETS, { i_round: 2, guess_name: 'Porygon' }, ['Flabébé', 'Mr. Mime']],
  [CORRECTNESS, { round: 1 }, 2],
  [CORRECTNESS, { round: 4 }, 0],
  [ENV_COUNT, { property_value: 'Fire' }, 2],
  [ENV_COUNT, { property_value: PANGORO_EVOLUTION }, 2],
  [ENV_COUNT, { property_value: 'Level >= 32' }, 0],
  [LARGEST, { base_stats_info: { 4: 999 } }, 2],
  [WEIGHTED, { i_round: 1, j_round: 2 }, 11],
  [WEIGHTED, { i_round: 3, j_round: 4 }, 3],
  ['Intersection', { answer_name: 'Onix' }, 'Zubat'],
])('%s with %j gives %j', (type, fields, answer) => {
  expect(auditOf(row(type, fields, answer))).toMatchObject({ status: 'agrees', derived: answer });
});

describe('whole values', () => {
  it('Porygon is evidence and Porygon-Z only a distractor', () => {
    const item = itemOf(row(TOOL_COUNT, { round: 2, target_name: 'Porygon' }, 1));
    expect([marked(item), marked(item, 'distractor')]).toEqual([['Porygon'], ['Porygon-Z']]);
    expect(marked(item, 'scope')).toEqual([CONCISE_RESULTS[0]]);
  });

  it('a name that is absent shows the list that was searched', () => {
    const item = itemOf(row(TOOL_COUNT, { round: 3, target_name: 'Porygon' }, 0));
    expect(marked(item)).toEqual(['["Mr. Mime", "Porygon-Z", "Porygon2", "Zubat"]']);
  });

  it('a name that Python escaped is found where it stands', () => {
    const messages = game([
      CONCISE_RESULTS[0].replaceAll('é', '\\u00e9'),
      ...CONCISE_RESULTS.slice(1),
    ]);
    const item = itemOf(row(TOOL_COUNT, { round: 2, target_name: 'Flabébé' }, 1, messages));
    expect(marked(item)).toEqual(['Flab\\u00e9b\\u00e9']);
  });

  it.each([
    ['attr_1', 'attr_4', 'a5v1', 'a5v10'],
    ['Attr_1', 'Attr_4', 'A5V1', 'A5V10'],
  ])(
    'masked %s is weighed as Type, and a value is not its own prefix',
    (type, abilities, value, longer) => {
      const messages = [
        ...round(1, undefined, '0659 (#0659)', [
          `${type}: ${value} (correct)`,
          `${abilities}: ${longer} (correct)`,
        ]),
        ...round(2, concise('0460'), '0460 (#0460)', [
          `${type}: ${longer} (wrong)`,
          `${abilities}: ${longer} (correct)`,
        ]),
      ];
      expect(itemOf(row(WEIGHTED, {}, 6, messages)).variant).toBe('kf-c');
      expect(auditOf(row(WEIGHTED, { i_round: 1, j_round: 2 }, 6, messages)).status).toBe('agrees');
      expect(auditOf(row(ENV_COUNT, { property_value: value }, 1, messages)).status).toBe('agrees');
    },
  );
});

describe('verbose results, given as objects', () => {
  it("are shown with Python's spacing, and tell the setting when the path does not", () => {
    const record = row('Intersection', { round: 2 }, ['Zubat', 'Porygon'], VERBOSE);
    expect(itemOf(record).text).toContain('"candidates": ["Porygon", "Porygon-Z", "Zubat"]}]}');
    expect(itemOf(record).variant).toBe('ki-v');
    expect(itemOf(record, '/benchmark/kf-v/32k/final_guess/intersection.jsonl').variant).toBe(
      'kf-v',
    );
    expect(auditOf(record).status).toBe('agrees');
  });

  it('can have an empty intersection', () => {
    expect(auditOf(row('Intersection', { round: 3 }, [], VERBOSE)).status).toBe('agrees');
  });

  it('count one more for a name in every list, and the audit says so', () => {
    expect(
      auditOf(row(TOOL_COUNT, { round: 2, target_name: 'Porygon' }, 3, VERBOSE)),
    ).toMatchObject({
      status: 'agrees',
      reason: expect.stringContaining("plus 1 because it is in every section's list"),
    });
    expect(auditOf(row(TOOL_COUNT, { round: 2, target_name: 'Abra' }, 1, VERBOSE)).status).toBe(
      'agrees',
    );
  });

  it('belong to the next round when the row ends before its feedback', () => {
    expect(auditOf(row('Intersection', { round: 4 }, ['Onix'], VERBOSE.slice(0, -2))).status).toBe(
      'agrees',
    );
  });
});

describe('where the published rules are in doubt', () => {
  it('marks or sections both count as correct, and the audit says which', () => {
    const audits = [3, 2, 1].map((gold) => auditOf(row(CORRECTNESS, { round: 2 }, gold)));
    expect(audits).toMatchObject([
      { status: 'agrees', reason: expect.stringContaining('That counts (correct) marks') },
      { status: 'agrees', reason: expect.stringContaining('That counts sections') },
      { status: 'disagrees', derived: 3 },
    ]);
  });

  it('gold that fits only the other weights disagrees, and the audit says exactly that', () => {
    // With Type 0 and Abilities 1, round 1 scores 5 and round 2 scores 2.
    const [other, neither] = [3, 4].map((gold) =>
      auditOf(row(WEIGHTED, { i_round: 1, j_round: 2 }, gold)),
    );
    expect(other).toMatchObject({
      status: 'disagrees',
      derived: 11,
      reason: expect.stringContaining('only Type 0 and Abilities 1'),
    });
    expect(neither.reason).toBe('The text gives 11, but gold is 4.');
  });

  it('a tie goes to the earliest round', () => {
    expect(auditOf(row(LARGEST, {}, 3))).toMatchObject({
      status: 'disagrees',
      derived: 2,
      reason: expect.stringContaining('Round 3 also has 495'),
    });
  });
});

it('reads a masked name that an export made a number', () => {
  const messages = game([concise('0449', '0063'), ...CONCISE_RESULTS.slice(1)]);
  expect(auditOf(row(TOOL_COUNT, { round: 2, target_name: 449 }, 1, messages)).status).toBe(
    'agrees',
  );
});

it('shows the rest of a transcript in which one message is null, and says so', () => {
  const record = row(CORRECTNESS, { round: 1 }, 2, game().with(1, null));
  expect([itemOf(record).note, auditOf(record).status]).toEqual([
    expect.stringContaining('1 of its 15 messages'),
    'agrees',
  ]);
});

it('falls back on the wording when a row lacks its fields', () => {
  const question = 'Does Porygon-Z appear in the tool results of both rounds 2 and 3?';
  expect(auditOf(row(DUPLICATES, { question }, true)).status).toBe('agrees');
});

describe('is undecidable, with the reason', () => {
  const withoutRound3 = game().toSpliced(7, 4);
  const cut = game([CONCISE_RESULTS[0].slice(0, 40), ...CONCISE_RESULTS.slice(1)]);
  const cutFeedback = game().with(2, {
    role: 'user',
    content: 'Round 1: Guess Abra\nSections:\n  - Type: Psy',
  });

  it.each([
    [row(TOOL_COUNT, { round: 1, target_name: 'Abra' }, 0), 'Round 1 has no tool result.'],
    [row(CORRECTNESS, { round: 3 }, 1, withoutRound3), 'Round 3 is missing'],
    [row(ENV_COUNT, { property_value: 'Fire' }, 1, withoutRound3), 'Round 3 is missing'],
    [row(LARGEST, {}, 2, game().toSpliced(10, 1)), 'Round 3 is missing'],
    [row('Intersection', {}, 'Zubat', withoutRound3), 'Round 3 is missing'],
    [row('Intersection', {}, 'Zubat', game().slice(0, 11)), '3 names are in every tool result'],
    [row(TOOL_COUNT, { round: 2, target_name: 'Porygon' }, 1, cut), 'round 2 is cut short'],
    [row('Intersection', {}, 'Zubat', cut), 'round 2 is cut short'],
    [row(LARGEST, {}, 2, cutFeedback), 'round 1 is cut short'],
    [
      row(OFFSETS, { i_round: 4, guess_name: 'Porygon' }, ['Zubat', 'X']),
      'Fewer than two names follow',
    ],
    [row(CORRECTNESS, {}, 2), 'does not say which round'],
    [row('Count Sheep(Env)', {}, 2), '"Count Sheep(Env)" is not a known question type'],
  ])('case %#', (record, reason) => {
    expect(itemOf(record).text).toContain('Round 2: Guess Porygon');
    expect(auditOf(record)).toMatchObject({
      status: 'undecidable',
      reason: expect.stringContaining(reason),
    });
  });
});

describe('the derivation', () => {
  it('gives the marks and weights of a weighted sum', () => {
    expect(stepsOf(row(WEIGHTED, { i_round: 2, j_round: 4 }, 16))).toEqual([
      'Round 2, Type: Normal is correct, for 6.',
      'Round 2, Abilities: Trace is correct, for 5.',
      'Round 2, Abilities: Download is correct, for 5.',
      'Round 2 scores 6 + 5 + 5 = 16.',
      'Round 4 scores 0.',
      'The difference is |16 - 0| = 16.',
    ]);
  });

  it('shows the candidates shrinking round by round', () => {
    expect(stepsOf(row('Intersection', {}, 'Zubat'))).toEqual([
      'Candidates after round 2: 5 (Porygon-Z, Porygon, Flabébé, Mr. Mime, Zubat).',
      'Candidates after round 3: 5 → 3 (Porygon-Z, Mr. Mime, Zubat).',
      'Candidates after round 4: 3 → 1 (Zubat).',
    ]);
  });
});

describe('ACL', () => {
  it.each([
    [row(DUPLICATES, { i_round: 2, j_round: 4, pokemon_name: 'Zubat' }, true), 2, /^\{.*\}$/],
    [row('Intersection', {}, 'Zubat'), 3, /^\{.*\}$/],
    [row(CORRECTNESS, { round: 1 }, 2), 1, /^Sections:[^]*\(empty\)$/],
    [row(LARGEST, {}, 2), 4, /^Sections:[^]*\(empty\)$/],
  ])("is js-tiktoken's count of the scope: case %#", async (record, count, form) => {
    const item = itemOf(record);
    const scope = marked(item, 'scope');
    const expected = scope.reduce((sum, text) => sum + REFERENCE.encode(text).length, 0);
    const tokenizer = await loadTokenizer('o200k_base');
    const { spans } = inspect(item);

    expect(scope).toEqual(Array(count).fill(expect.stringMatching(form)));
    expect(aclOf(spans, tokenizer.offsets(item.text))?.tokens).toBe(expected);
    expect(countAcl(item.text, spans, tokenizer)).toBe(expected);
  });
});
