import type { Templates } from '../benchmarks/template';
import { toMessages } from '../benchmarks/chat-markers';
import type { Item, Message, Range } from '../benchmarks/item';
import { benchmarkNamed } from '../benchmarks/registry';
import { InputError } from '../files/errors';
import { cutOf, type SentContext, type Strategy } from '../results/sent-context';
import { strategiesFor, whyNoText } from './context';
import { withoutPart } from './runs/truncate';
import type { Shots } from './shots';

export interface Prompt {
  messages: Message[];
  /** The prompt as the row has it, where that holds a chat template which the messages lack. */
  templated?: string;
  /** The item with only as much text as the messages have. An offline baseline reads this. */
  seen: Item;
}

const BETWEEN_CHUNKS = '\n\n[…]\n\n';
const NO_FORM = 'The row has no "prompt" or "messages" of a known form to send.';

/** Why an item cannot be sent with a strategy. Nothing if it can. */
export function whyNoPrompt(item: Item, strategy: Strategy): string | undefined {
  const benchmark = benchmarkNamed(item.benchmark);
  const strategies = strategiesFor(item);
  if (!strategies.includes(strategy))
    return `The context of these rows can only be: ${strategies.join(', ')}.`;

  if (item.isExcerpt)
    return 'The row has only the start of its context. Join it to its dataset first.';

  const needsText = !item.book || strategy === 'whole' || strategy === 'rag';
  if (item.text === '' && needsText) return whyNoText(item);
  return (item.prompt ?? benchmark.prompt({ ...item, text: '' }, {})) ? undefined : NO_FORM;
}

export async function promptFor(
  item: Item,
  sent: SentContext,
  templates: Templates,
  shots: Shots,
): Promise<Prompt> {
  const obstacle = whyNoPrompt(item, sent.strategy);
  if (obstacle) throw new InputError(obstacle);

  const seen = asSent(item, sent);
  const examples =
    sent.strategy === 'many-shot' ? await shots.for(item, sent.file, sent.shots) : [];
  const messages = seen.prompt ?? benchmarkNamed(item.benchmark).prompt(seen, templates, examples);
  if (!messages) throw new InputError(NO_FORM);

  const [only, another] = messages;
  const turns = only?.role === 'user' && !another ? toMessages(only.content) : messages;
  const holdsTemplate = turns[0]?.content !== only?.content;
  return { messages: turns, templated: holdsTemplate ? only?.content : undefined, seen };
}

/** The parts of an item's context that a model is given, in the order in which it reads them. */
export function partsSent({ text }: Item, sent: SentContext): Range[] {
  const cut = cutOf(sent);
  if (cut)
    return [
      { start: 0, end: cut.start },
      { start: cut.end, end: text.length },
    ];
  if (sent.strategy === 'whole') return [{ start: 0, end: text.length }];
  if (sent.strategy !== 'rag') return [];
  return sent.order === 'text' ? sent.chunks.toSorted((a, b) => a.start - b.start) : sent.chunks;
}

function asSent(item: Item, sent: SentContext): Item {
  if (sent.strategy !== 'whole') return narrowed(item, partsSent(item, sent));
  return sent.cut ? withoutPart(item, sent.cut) : item;
}

/** The item with some parts of its context in place of the whole. Instruction and question stay. */
function narrowed(item: Item, parts: Range[]): Item {
  const context = benchmarkNamed(item.benchmark).retrieval?.contextOf(item) ?? { start: 0, end: 0 };
  const excerpts = parts
    .map(
      ({ start, end }, at) =>
        (at === 0 || parts[at - 1]?.end === start ? '' : BETWEEN_CHUNKS) +
        item.text.slice(start, end),
    )
    .join('');
  const text = item.text.slice(0, context.start) + excerpts + item.text.slice(context.end);

  const shift = text.length - item.text.length;
  const sections = item.sections.flatMap((section) => {
    const { start, headingEnd, end } = section;
    if (end <= context.start) return section;
    return start < context.end
      ? []
      : { ...section, start: start + shift, headingEnd: headingEnd + shift, end: end + shift };
  });

  return {
    ...item,
    text,
    sections,
    messages: item.messages && (excerpts ? [{ role: 'user', content: excerpts }] : []),
    prompt: item.prompt && [{ role: 'user', content: text }],
  };
}
