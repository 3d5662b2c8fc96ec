import { describe, expect, it } from 'vitest';
import { COUNTING, SARCASM, SHUFFLED } from '../../support/data/rows';
import { auditOf, itemOf, marked } from '../../support/items';

const edited = (row: { input: string }, from: string, to: string) => {
  expect(row.input).toContain(from);
  return { ...row, input: row.input.replace(from, to) };
};

describe('a task is known', () => {
  it('by its text', () => {
    expect([COUNTING, SHUFFLED, SARCASM].map((row) => itemOf(row).task)).toEqual([
      'bbeh_object_counting',
      'bbeh_shuffled_objects',
      'bbeh_sarc_triples',
    ]);
  });

  it('by its field or its folder', () => {
    const row = { input: 'Sort these.', target: 7 };
    expect(itemOf({ ...row, task: 'Word Sorting' }).task).toBe('bbeh_word_sorting');
    expect(itemOf(row, 'C:\\data\\bbeh_nycc\\task.json').task).toBe('bbeh_nycc');
    expect(itemOf(row, '/data/bbeh/mini/data.json').benchmark).toBe('bbeh');
    expect(itemOf(row, '/data/bbh/word_sorting.json').benchmark).toBe('input-target');
    expect(itemOf(row)).toMatchObject({ benchmark: 'input-target', gold: '7' });
  });
});

describe('Object Counting', () => {
  it("marks my holdings in the two classes, and other people's as distractors", () => {
    expect(marked(itemOf(COUNTING))).toEqual([
      'I have 12 plums (a present).',
      'I also have 3 volvo estate cars.',
      'I also have 5 cherrys (I had 9, then I lost 4, so I am left with 5 of them).',
    ]);
    expect(marked(itemOf(COUNTING), 'distractor')).toEqual(['My aunt has 40 plums.']);
  });

  it('derives a sum and a difference, and disputes another gold answer', () => {
    expect(auditOf(COUNTING)).toMatchObject({ status: 'agrees', derived: '20' });
    expect(auditOf(edited(COUNTING, 'the sum', 'the absolute difference'))).toMatchObject({
      status: 'disagrees',
      derived: '14',
    });
  });

  it('reads a noun with parentheses inside, and a remark that says "I have"', () => {
    const row = edited(
      COUNTING,
      '3 volvo estate cars',
      '3 old (estate) cars (see how I have 3 of them)',
    );
    expect(auditOf(row).status).toBe('agrees');
  });

  it.each([
    ['9 oboes', '9 snarks', 'snarks'],
    ['left with 5', 'left with 6', 'both 5 and 6'],
    ['I also have 9 oboes.', 'and I have 9 plums.', 'cannot read'],
    ['and cars', 'and boats', 'boats'],
  ])('is undecidable, not wrong, when "%s" becomes "%s"', (from, to, reason) => {
    expect(auditOf(edited(COUNTING, from, to))).toMatchObject({
      status: 'undecidable',
      reason: expect.stringContaining(reason),
    });
  });

  it("does not need to know the nouns of other people's holdings", () => {
    expect(auditOf(edited(COUNTING, '8 geese', '8 snarks')).status).toBe('agrees');
  });
});

describe('Shuffled Objects', () => {
  it('marks the swaps that move the object, and the definition of a repeated one', () => {
    expect(marked(itemOf(SHUFFLED))).toEqual([
      'Ana has a red ball',
      'First, Ana and Bo swap balls.',
      "Then, Bo and Cy swap balls (let's call it Action 1).",
      'Finally, Action 1 repeats.',
    ]);
  });

  it('marks idle actions and swaps that undo each other as distractors', () => {
    expect(marked(itemOf(SHUFFLED), 'distractor')).toEqual([
      'Then, nothing happens for a while.',
      'Then, Cy and Bo swap balls.',
      'Then, Ana and Cy swap balls.',
      'Then, Ana and Cy discuss something.',
      'Then, Cy and Ana swap balls.',
    ]);
  });

  it('agrees with the right gold answer and no other', () => {
    expect(auditOf(SHUFFLED).status).toBe('agrees');
    expect(auditOf({ ...SHUFFLED, target: '(A)' })).toMatchObject({
      status: 'disagrees',
      derived: '(B)',
    });
  });

  it.each([
    ['Action 1 repeats', 'Action 2 repeats'],
    ['Ana and Cy discuss something', 'everyone passes to the left'],
    ['(B) red ball', '(B) pink ball'],
  ])('is undecidable when "%s" becomes "%s"', (from, to) => {
    expect(auditOf(edited(SHUFFLED, from, to)).status).toBe('undecidable');
  });
});

it('SARC Triples shows its three pairs, and has no audit', () => {
  expect(marked(itemOf(SARCASM))).toEqual([
    'POST 1: Rain again.\nREPLY 1: Lovely.',
    'POST 2: The bus is late.\nREPLY 2: It is due at six.',
    'POST 3: I lost my keys.\nREPLY 3: Well done.',
  ]);
  expect(auditOf(SARCASM).status).toBe('undecidable');
});
