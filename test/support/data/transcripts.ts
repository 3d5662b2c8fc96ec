// AgentLongBench rows in the published form, written out by hand and apart from our generator.

export function feedback(round: number, guess: string, lines: string[]) {
  const sections = lines.map((line) => `  - ${line}`).join('\n');
  const content = `Round ${round}: Guess ${guess}\nSections:\n${sections}\nResult: wrong\nRemaining rounds: 9\nGo on.`;
  return { role: 'user', content };
}

/** A tool call, its result, the guess and the feedback. Round 1 takes no result. */
export function round(number: number, result: unknown, guess: string, lines: string[]) {
  const id = `call_${number}`;
  const query =
    '{"conditions": [{"type": "value", "section": "Type", "values": ["Bug"], "exclude": true}]}';
  const call = { id, type: 'function', function: { name: 'query_pokemon', arguments: query } };
  const search = [
    { role: 'assistant', content: '<think>Searching.</think>', tool_calls: [call] },
    { role: 'tool', tool_call_id: id, name: 'query_pokemon', content: result },
  ];
  const turn = [
    { role: 'assistant', content: `<answer>${guess.replace(/ \(#.*/, '')}</answer>` },
    feedback(number, guess, lines),
  ];
  return result === undefined ? turn : [...search, ...turn];
}

export function concise(...names: string[]): string {
  return `{"intersection": [${names.map((name) => JSON.stringify(name)).join(', ')}]}`;
}

export function verbose(lists: Record<string, string[]>) {
  const sections = Object.entries(lists).map(([section, candidates]) => {
    return {
      section,
      label: section,
      conditions: [{ type: 'value', section, values: ['Porygon'] }],
      candidates,
    };
  });
  return { per_section: sections };
}

export const PANGORO_EVOLUTION = 'Level >= 32 (with a Dark-type teammate)';

/** Stated weights: round 1 scores 2 + 3 = 5, round 2 6 + 5 + 5 = 16, round 3 3, and round 4 0. */
const GUESSES: [string, string[]][] = [
  [
    'Abra (#0063)',
    [
      'Type: Psychic (wrong)',
      'Base Stats: 310 (wrong, too low); Speed:90 (wrong)',
      'Generation: Gen 1 (correct)',
      'Abilities: Flash Fire (wrong)',
      'Evolution: No evolution (correct)',
      'Other: (empty)',
    ],
  ],
  [
    'Porygon (#0137)',
    [
      'Type: Normal (correct); Fire (wrong)',
      'Base Stats: 495 (wrong, too high); Sp. Atk:900 (wrong)',
      'Generation: Gen 2 (wrong, too late)',
      'Abilities: Trace (correct); Download (correct)',
      `Evolution: ${PANGORO_EVOLUTION} (wrong)`,
      'Other: (empty)',
    ],
  ],
  [
    'Mr. Mime (#0122)',
    [
      'Type: Fire (wrong)',
      'Base Stats: 495 (wrong, too high); HP:40 (wrong)',
      'Generation: Gen 3 (wrong, too late)',
      'Abilities: Filter (wrong)',
      'Evolution: No evolution (correct)',
      'Other: (empty)',
    ],
  ],
  [
    'Onix (#0095)',
    [
      'Type: Rock (wrong)',
      'Base Stats: 385 (wrong, too low); Defense:160 (wrong)',
      'Generation: Gen 4 (wrong, too late)',
      'Abilities: Sturdy (wrong)',
      `Evolution: ${PANGORO_EVOLUTION} (wrong)`,
      'Other: (empty)',
    ],
  ],
];

/** Only Zubat is in all three. */
export const CONCISE_RESULTS = [
  concise('Porygon-Z', 'Porygon', 'Flabébé', 'Mr. Mime', 'Zubat'),
  concise('Mr. Mime', 'Porygon-Z', 'Porygon2', 'Zubat'),
  concise('Onix', 'Porygon', 'Zubat'),
];

export const VERBOSE_RESULTS = [
  verbose({
    Type: ['Abra', 'Porygon', 'Onix', 'Zubat'],
    Generation: ['Porygon', 'Porygon-Z', 'Zubat'],
  }),
  verbose({ Type: ['Mr. Mime', 'Onix'], Abilities: ['Abra', 'Zubat'] }),
  verbose({ Type: ['Onix'] }),
];

export function game(results: unknown[] = CONCISE_RESULTS) {
  const rounds = GUESSES.flatMap(([guess, lines], at) =>
    round(at + 1, at === 0 ? undefined : results[at - 1], guess, lines),
  );
  return [{ role: 'system', content: 'Guess the Pokemon.' }, ...rounds];
}

export function row(type: string, fields: object, answer: unknown, messages: unknown[] = game()) {
  return {
    id: 'q',
    sample_id: 7,
    question_type: type,
    question: 'Well?',
    ...fields,
    answer,
    messages,
  };
}
