import { renderSections, textOfMessage, type Block, type Item, type Message } from '../../core';

/** The messages of one round: a tool call and its result, a guess, and the feedback on it. */
export interface RoundMessages {
  number: number;
  messages: Message[];
}

export interface Conversation {
  system: Message[];
  rounds: RoundMessages[];
}

/** The transcript as one text: each message under a heading, and the question last. */
export function renderTranscript(
  messages: Message[],
  question: string,
): Pick<Item, 'text' | 'sections'> {
  const { system, rounds } = splitRounds(messages);
  return renderSections([
    ...system.map((message) => blockOf(message)),
    ...rounds.flatMap(blocksOf),
    questionBlock(question),
  ]);
}

/**
 * A round ends with the feedback that names it, so its tool result comes before its number does.
 * What follows the last feedback is a round that has not been answered yet.
 */
export function splitRounds(messages: Message[]): Conversation {
  const start = messages.findIndex(({ role }) => role !== 'system');
  const system = messages.slice(0, start === -1 ? undefined : start);
  const rounds: RoundMessages[] = [];
  let pending: Message[] = [];

  for (const message of messages.slice(system.length)) {
    pending.push(message);
    const number = roundNumberOf(message);
    if (number === undefined) continue;
    rounds.push({ number, messages: pending });
    pending = [];
  }

  if (pending.length > 0)
    rounds.push({ number: (rounds.at(-1)?.number ?? 0) + 1, messages: pending });
  return { system, rounds };
}

/** The round on which a message is the feedback, if it is one. */
export function roundNumberOf({ role, content }: Message): number | undefined {
  const number = role === 'user' ? /^\s*Round (\d+):/.exec(content)?.[1] : undefined;
  return number === undefined ? undefined : Number(number);
}

// Each heading starts with a letter on a new line. No token spans such a place, so the tokens of
// a transcript are the sum of those of the three kinds of piece below.

export function systemText(system: Message[]): string {
  return textOf(system.map((message) => blockOf(message)));
}

export function roundText(round: RoundMessages): string {
  return textOf(blocksOf(round));
}

export function questionText(question: string): string {
  return renderSections([questionBlock(question)]).text;
}

function textOf(blocks: Block[]): string {
  return blocks.length === 0 ? '' : `${renderSections(blocks).text}\n`;
}

function blocksOf({ number, messages }: RoundMessages): Block[] {
  return messages.map((message) => blockOf(message, number));
}

function blockOf(message: Message, round?: number): Block {
  const { role } = message;
  const label = round === undefined ? 'System' : `Round ${round} · ${role}`;
  return {
    label,
    role,
    round,
    heading: `${label}\n`,
    content: `${textOfMessage(message)}\n`,
  };
}

function questionBlock(question: string): Block {
  return { label: 'Question', role: 'user', heading: 'Question\n', content: question };
}
