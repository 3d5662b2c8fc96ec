// Rows in the shapes that other tools write. Each asks for 7 + 5.

export const QUESTION = 'A crate holds 7 pears, and another 5. How many are there?';

export const LM_EVAL = {
  doc_id: 0,
  doc: { question: QUESTION },
  target: '12',
  arguments: { gen_args_0: { arg_0: `Q: ${QUESTION}\nA:`, arg_1: { until: ['Q:'] } } },
  resps: [['Seven and five.\nThe answer is 12.']],
  filtered_resps: ['12'],
  filter: 'strict',
  metrics: ['exact_match'],
  exact_match: 1,
};

function sample(epoch: number, answer: string, value: string) {
  const content = [
    { type: 'reasoning', reasoning: 'Add the crates.' },
    { type: 'text', text: answer },
  ];
  return {
    id: 1,
    epoch,
    input: QUESTION,
    target: '12',
    messages: [
      { role: 'user', content: 'attachment://a1' },
      { role: 'assistant', content },
    ],
    output: { choices: [{ message: { role: 'assistant', content }, stop_reason: 'stop' }] },
    scores: { match: { value, answer } },
    attachments: { a1: QUESTION },
  };
}

export const INSPECT = {
  version: 2,
  status: 'success',
  eval: { task: 'pears', model: 'hf/tiny' },
  samples: [sample(1, '12', 'C'), sample(2, '13', 'I')],
};

export const OPENCOMPASS = {
  0: {
    origin_prompt: [{ role: 'HUMAN', prompt: QUESTION }],
    prediction: 'The answer is 12',
    gold: '12',
  },
  1: { origin_prompt: `Again: ${QUESTION}`, prediction: 'The answer is 13', gold: '12' },
};

export const LONGBENCH = {
  _id: 'a1',
  domain: 'Single-Document QA',
  question: QUESTION,
  ...{ choice_A: '11', choice_B: '12', choice_C: '13', choice_D: '14' },
  answer: 'B',
  context: 'The orchard',
  response: 'The correct answer is (B)',
  pred: 'B',
  judge: true,
};

export const NIAH = {
  model: 'tiny',
  context_length: 2000,
  depth_percent: 50,
  needle: 'There are 12 pears.',
  model_response: 'Twelve.',
  score: 10,
};
