import { describe, expect, it } from 'vitest';
import { toMessages } from '../../src/core/text/chat-markers';
import { splitThinking, withoutThinking } from '../../src/core/thinking';
import { matching } from '../../src/grading/matching';

const read = (response: string, gold: string) => matching.official(response, { task: '', gold });

describe('thinking', () => {
  it.each([
    '<think>It is 8.</think>15',
    'It is 8.</think>15',
    '<thinking>It is 8.</thinking>15',
    '<seed:think>It is 8.</seed:think>15',
    '[THINK]It is 8.[/THINK]15',
    '◁think▷It is 8.◁/think▷15',
    '<|channel>thought\nIt is 8.<channel|>15<turn|>',
    'It is 8.<channel|>15',
    '<|channel|>analysis<|message|>It is 8.<|end|><|start|>assistant<|channel|>final<|message|>15<|return|>',
    'analysisIt is 8.assistantfinal15',
  ])('is set apart in %j', (response) => {
    const { start, end } = splitThinking(response).thinking;
    expect([response.slice(start, end).trim(), withoutThinking(response)]).toEqual([
      'It is 8.',
      '15',
    ]);
  });

  it.each(['[THINK]It is 8', '<|channel|>analysis<|message|>It is 8'])(
    'that never ends leaves no answer: %j',
    (response) => {
      expect(read(response, '8').status).toBe('unparsed');
    },
  );

  it.each(['analysis shows 15', 'The assistant finally said 15', 'I use a <think> tag: 15'])(
    'is not seen in %j',
    (response) => {
      expect(withoutThinking(response)).toBe(response);
    },
  );
});

it.each([
  ['Answer: I would pick C.', 'C'],
  ["Answer: I'm sure it is (C)", 'C'],
  ['Answer: A close reading points to C.', 'C'],
  ['Answer: A', 'A'],
  ['Answer: I', 'I'],
  ['The answer is A because B left early.', 'A'],
  ['Answer: C. The clerk, whom B had seen', 'C'],
  ['The answer is not B but D.', 'D'],
  ['The answer is neither A nor B, so D', 'D'],
  ['The answer is D rather than B', 'D'],
  ['Answer: B is wrong, which leaves D', 'D'],
  ['Answer: **c**', 'c'],
  ['The answer is not B.', null],
  ['The answer is B or C.', null],
  ['Answer: I cannot tell.', null],
  ['It cannot be B', null],
])('the option in %j is %j', (response, letter) => {
  expect(read(response, 'B').extracted).toBe(letter);
});

it.each([
  [String.raw`\boxed{12{,}500}`, '12500'],
  [String.raw`\boxed{1\,250\,000}`, '1250000'],
  [String.raw`\boxed{12,\!500}`, '12,500'],
  ['The answer is 12\u202f500.', '12500'],
  ['The answer is 2e3', '2000'],
  ['The answer is 1.5E-2', '0.015'],
  [String.raw`The answer is $1.1 \times 10^{3}$`, '1100'],
  ['The answer is 2×10³ grams', '2000'],
  ['The answer is 2^10', '1024'],
  [String.raw`\boxed{-\frac{3}{4}}`, '-0.75'],
  ['The answer is 3/4', '0.75'],
  ['The answer is −7', '-7'],
  ['The answer is 2.5 million', '2500000'],
  ['The answer is not 8 but 15', '15'],
])('%j is %s, and not its first digits', (response, gold) => {
  const start = /\d+/.exec(response)![0];
  expect([read(response, gold).status, read(response, start).status]).toEqual(['correct', 'wrong']);
});

describe('a chat template', () => {
  it.each([
    '<|im_start|>system\nS<|im_end|>\n<|im_start|>user\nU<|im_end|>\n<|im_start|>assistant\n<think>\n\n</think>\n\n',
    '<|begin_of_text|><|header_start|>system<|header_end|>\n\nS<|eot|><|header_start|>user<|header_end|>\n\nU<|eot|><|header_start|>assistant<|header_end|>\n\n',
    '<s>[INST] <<SYS>>\nS\n<</SYS>>\n\nU [/INST]',
    '<s>[SYSTEM_PROMPT]S[/SYSTEM_PROMPT][INST]U[/INST]',
    '<|system|>\nS<|end|>\n<|user|>\nU<|end|>\n<|assistant|>\n',
    '<｜begin▁of▁sentence｜>S<｜User｜>U<｜Assistant｜><think>\n',
    '<|start|>system<|message|>S<|end|><|start|>user<|message|>U<|end|><|start|>assistant',
    '<bos><|turn>system\nS<turn|>\n<|turn>user\nU<turn|>\n<|turn>model\n',
  ])('is taken off %j', (prompt) => {
    expect(toMessages(prompt)).toEqual([
      { role: 'system', content: 'S' },
      { role: 'user', content: 'U' },
    ]);
  });

  it('that a document only quotes stays', () => {
    const content = 'Llama 2 wants [INST] before a question.';
    expect(toMessages(content)).toEqual([{ role: 'user', content }]);
  });
});
