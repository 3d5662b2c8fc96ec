import type { Item, Message, Section } from './item';
import { textOfMessage } from './message';

export interface Block extends Pick<Section, 'label' | 'role' | 'round'> {
  heading: string;
  content: string;
}

/** Lays blocks out as one text, each on a new line, and records where each stands. */
export function renderSections(blocks: Block[]): Pick<Item, 'text' | 'sections'> {
  const pieces: string[] = [];
  const sections: Section[] = [];
  let start = 0;

  for (const { heading, content, label, role, round } of blocks) {
    const piece = heading + content;
    pieces.push(piece);
    sections.push({
      label,
      role,
      round,
      start,
      headingEnd: start + heading.length,
      end: start + piece.length,
    });
    start += piece.length + 1;
  }
  return { text: pieces.join('\n'), sections };
}

/** Messages as one text, each under its role. */
export function renderMessages(messages: Message[]): Pick<Item, 'text' | 'sections'> {
  return renderSections(
    messages.map((message) => ({
      label: message.role,
      role: message.role,
      heading: `${message.role}\n`,
      content: textOfMessage(message),
    })),
  );
}
