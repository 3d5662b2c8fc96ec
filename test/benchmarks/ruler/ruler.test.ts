import { describe, expect, it } from 'vitest';
import { inspect } from '../../../src/benchmarks/items/inspect';
import { toMessages } from '../../../src/core/text/chat-markers';
import { haystack, needle } from '../../support/data/rows';
import { auditOf, itemOf, marked, scored } from '../../support/items';

describe('needles', () => {
  it("are the sentences for the key asked about; another key's are distractors", () => {
    const item = itemOf(haystack());
    expect(marked(item)).toEqual([needle('red-fox', '4417203')]);
    expect(marked(item, 'distractor')).toEqual([needle('red-foxglove', '9990001')]);
  });

  it('come from the text, so a wrong gold answer is disputed', () => {
    expect(auditOf({ ...haystack(), outputs: ['9990001'] })).toMatchObject({
      status: 'disagrees',
      derived: ['4417203'],
    });
  });

  it('are all found for several keys and several values', () => {
    const needles = [
      needle('a', '1'),
      needle('b', '2'),
      needle('c', '3'),
      needle('a', '4'),
      needle('d', '5'),
    ];
    const input = `${needles.join(' ')}\nWhat are all the special magic numbers for a, b, and d mentioned in the provided text?`;
    const row = { input, outputs: ['5', '2', '1', '4'] };

    expect(marked(itemOf(row))).toEqual(needles.toSpliced(2, 1));
    expect(auditOf(row).status).toBe('agrees');
  });

  it('of an unknown form are the sentences that hold an output', () => {
    const item = itemOf({
      input: 'It rained. The door code is 731, she said. It was 7310 m.\nCode?',
      outputs: [731],
    });
    expect(marked(item)).toEqual(['The door code is 731, she said.']);
    expect(inspect(item).spans[0].source).toBe('given');
  });

  it('are only guesses in question answering', () => {
    const item = itemOf({
      input: 'Oslo is in Norway.\n\nQuestion: Where is Oslo? Answer:',
      outputs: ['Norway'],
    });
    expect(item.task).toBe('qa');
    expect(inspect(item).spans).toMatchObject([{ start: 0, end: 18, source: 'guessed' }]);
  });
});

it('follows a chain of variables, and skips the worked example', () => {
  const ask = (value: string) =>
    `Question: Find all variables that are assigned the value ${value} in the text above.`;
  const input = `VAR EX = 11\n${ask('11')} EX\n\nVAR AA = 11 Rain. VAR BB = 22\nVAR CC = VAR AA \nVAR DD = VAR BB\n${ask('11')}`;
  const row = { input, outputs: ['AA', 'CC'] };

  expect(marked(itemOf(row))).toEqual(['VAR AA = 11', 'VAR CC = VAR AA']);
  expect(marked(itemOf(row), 'distractor')).toEqual(['VAR BB = 22', 'VAR DD = VAR BB']);
  expect(auditOf(row).status).toBe('agrees');
});

it('counts the words of the last numbered list, and does not break a tie', () => {
  const ask = 'Question: What are the 2 most common words in the above list?';
  const example = `1. elm 2. elm 3. elm 4. elm\n${ask} 1. elm\n`;
  const list = '1. ash 2. sea oak 3. ash 4. fir 5. sea oak';

  expect(auditOf({ input: `${example}${list}\n${ask}`, outputs: ['sea oak', 'ash'] }).status).toBe(
    'agrees',
  );
  expect(auditOf({ input: `${list} 6. fir\n${ask}`, outputs: ['ash', 'fir'] }).status).toBe(
    'undecidable',
  );
});

it('counts coded words, and not those of the instruction', () => {
  const input =
    'Count the the the coded words. qx ... zr qx wv ... zr wv kk qx\n' +
    'Question: What are the three most frequently appeared words in the above coded text?';
  expect(auditOf({ input, outputs: ['qx', 'zr', 'wv'] }).status).toBe('agrees');
});

it('takes the task from the path, and appends an answer prefix once', () => {
  const row = { ...haystack(), answer_prefix: ' It is' };
  const item = itemOf(row, '/data/niah_multikey_2/validation.jsonl');

  expect(item).toMatchObject({ task: 'niah_multikey_2', text: `${row.input} It is` });
  expect(itemOf({ ...row, input: item.text }).text).toBe(item.text);
});

it.each([
  ['niah', 'It is AB-12.', ['ab-12'], 1, 1, 'correct'],
  ['niah', '11 and 33', ['11', '22', '33', '44'], 0.5, 0.5, 'partial'],
  ['qa_1', 'In Norway.', ['norway', 'Scandinavia'], 1, 1, 'correct'],
  ['niah', 'It is 4,417,203.', ['4417203'], 0, 1, 'wrong'],
  ['niah', 'It is 12.', ['34'], 0, 0, 'wrong'],
  ['niah', ' ', ['34'], 0, 0, 'unparsed'],
])(
  '%s: %j against %j scores %d, and %d leniently',
  async (task, response, gold, score, lenientScore, status) => {
    const { official, lenient } = await scored(response, { benchmark: 'ruler', task, gold });
    expect([official.score, lenient.score, official.status]).toEqual([score, lenientScore, status]);
  },
);

it('turns a baked-in chat template back into messages', () => {
  const turn = (role: string, text: string) =>
    `<|start_header_id|>${role}<|end_header_id|>\n\n${text}`;
  const prompt = `${turn('system', 'Be brief.')}<|eot_id|>${turn('user', 'Which?')}<|eot_id|>${turn('assistant', ' It is')}`;

  expect(toMessages(prompt)).toEqual([
    { role: 'system', content: 'Be brief.' },
    { role: 'user', content: 'Which? It is' },
  ]);
  expect(toMessages('On <|im_start|>user tags')).toEqual([
    { role: 'user', content: 'On <|im_start|>user tags' },
  ]);
});
