// Made-up LongReason rows in the published form.

const WORDS =
  'river market window winter copper garden signal letter bridge engine valley candle'.split(' ');

/** A passage of about `words` words that no other number gives. */
export function passage(number: number, words = 90): string {
  const sentences = Array.from({ length: Math.ceil(words / 9) }, (_, at) => {
    const word = (step: number) => WORDS[(number * step + at * (step + 1)) % WORDS.length];
    return `Entry ${number}.${at} tells of a ${word(5)} near the ${word(7)}.`;
  });
  return sentences.join(' ');
}

export function passages(from: number, count: number): string[] {
  return Array.from({ length: count }, (_, at) => passage(from + at, 40 + ((at * 53) % 200)));
}

export const QUESTIONS = [
  {
    example_idx: '0',
    clues: [
      'At the Quillon regatta, Marisol finished before Tobiah. Crowds lined the shore all afternoon.',
      'Tobiah finished before Wendeline at the Quillon regatta, which was held in light wind.',
      'Only Marisol, Tobiah and Wendeline sailed in the Quillon regatta (a small affair).',
    ],
    final_inquiry: 'Who finished last at the Quillon regatta?\nA. Marisol\nB. Tobiah\nC. Wendeline',
    answer: 'C',
  },
  {
    example_idx: '700',
    clues: [
      'The Harrowgate bakery sells 12 loaves an hour.',
      'The Harrowgate bakery is open for 5 hours a day.',
    ],
    final_inquiry: 'How many loaves does the Harrowgate bakery sell in a day?\nA. 17\nB. 60',
    answer: 'B',
  },
];

type Question = (typeof QUESTIONS)[number];

export function rowWith({ example_idx, final_inquiry, answer }: Question, paragraphs: string[]) {
  const background = paragraphs.join('\n\n');
  const asked = `${final_inquiry}\n\nPick one.\n\n### Answer\nEnd with "The answer is" and a letter.\n`;
  const prompt = background
    ? `### Background Information\n${background}\n\n### Question about the Background Information\n${asked}`
    : `### Question\n${asked}`;
  return {
    prompt,
    question: `${background}\n${final_inquiry}`,
    background,
    final_inquiry,
    answer,
    example_idx,
  };
}

export const EXPANDED = QUESTIONS.map((question) => rowWith(question, question.clues));

/** Each question's clues in reverse order, among 30 passages of its own. */
export const LONG = QUESTIONS.map((question, at) => {
  const paragraphs = passages(100 * at, 30);
  question.clues.forEach((clue, index) => paragraphs.splice(25 - 9 * index, 0, clue));
  return rowWith(question, paragraphs);
});
