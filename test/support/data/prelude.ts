import { passages } from './longreason';

export const FACT = 'Orla Venn was born on the isle of Skerrow, and never learnt to swim.';

/** A hard-wrapped book with a table of contents. The name is broken over two lines once. */
export const BOOK = [
  'THE SALT ROAD\n\nContents\n\nChapter 1. Leaving\nChapter 2. The Crossing\n\nA preface follows. '.concat(
    passages(900, 1)[0],
  ),
  'Chapter 1. Leaving',
  ...passages(0, 20),
  'At dusk Orla\nVenn came down to the quay, where the Vennish boats lay.',
  'CHAPTER II.\n\nTHE RETURN.',
  ...passages(20, 10),
  'Chapter 2. The Crossing',
  FACT,
  ...passages(30, 10),
].join('\n\n');

const claim = (id: number, content: string, label?: string) => ({
  id,
  book_name: 'the salt road',
  char: 'Orla Venn',
  caption: '',
  content,
  label,
});

export const CLAIMS = [
  claim(
    7,
    'As a girl on Skerrow she won every race, for she had learnt to swim early.',
    'contradict',
  ),
  claim(8, 'She kept bees, and sold "salt honey" by the quay.', 'consistent'),
  claim(9, 'Her uncle was a ferryman.', 'consistent'),
  claim(10, 'She feared horses.'),
];

export const CHINESE_BOOK = [
  '第一回 渡口',
  '　　话说这一日，有人在渡口等船，不见一个人来。'.repeat(200),
  '第二回 归乡',
  '　　柳青蘅生于东海之滨，自幼不识水性。',
  '　　𠮷日已到，众人上山去了，是夜无话。'.repeat(200),
].join('\r\n');
export const CHINESE_CLAIM = {
  id: 1,
  book_name: '《盐路记》',
  char: '柳青蘅',
  caption: '童年',
  content: '她自幼精通水性。',
  label: '矛盾',
};

export function csvOf(rows: object[]): string {
  const columns = Object.keys(rows[0]);
  const cell = (value = '') => `"${String(value).replaceAll('"', '""')}"`;
  return [columns, ...rows.map((row) => columns.map((name) => cell(row[name])))]
    .map((cells) => `${cells.join(',')}\r\n`)
    .join('');
}
