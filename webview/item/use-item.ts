import type { ItemView, Measure, PromptView, TextName } from '../../src/api';
import { request } from '../host/channel';
import { useLoaded, type Loaded } from '../host/use-query';

export interface WholeItem extends ItemView {
  text: string;
}

/** The text comes in parts, so that no one message holds up the extension host. */
const PART_LENGTH = 1 << 20;
const PARTS_AT_ONCE = 4;

/** The rows of one book follow one another, and need not fetch it again. */
let lastItem: WholeItem | undefined;

/** An item with the whole of its text. */
export function useItem(position: number, revision: number): Loaded<WholeItem> {
  return useLoaded(`${position}:${revision}`, 0, async (signal) => {
    const item = await request('item', { position }, signal);
    const text =
      lastItem?.textHash === item.textHash
        ? lastItem.text
        : await fetchText({ position }, item.textLength, signal);
    return (lastItem = { ...item, text });
  });
}

export function usePrompt(
  name: Required<TextName>,
  revision: number,
): Loaded<PromptView & { text: string }> {
  return useLoaded(JSON.stringify([name, revision]), 0, async (signal) => {
    const prompt = await request('prompt', name, signal);
    return { ...prompt, text: await fetchText(name, prompt.textLength, signal) };
  });
}

/** The measure of a text, once that text is on screen. */
export function useMeasure(
  name: TextName,
  textHash: string | undefined,
  tokenizer: string,
): Measure | undefined {
  const key = JSON.stringify([name, textHash, tokenizer]);
  return useLoaded(key, 0, async (signal) =>
    textHash ? request('measure', name, signal) : undefined,
  ).data;
}

async function fetchText(name: TextName, length: number, signal: AbortSignal): Promise<string> {
  const parts: Promise<string>[] = [];
  for (let start = 0; start < length; start += PART_LENGTH) {
    const turn = parts.at(-PARTS_AT_ONCE) ?? Promise.resolve();
    const part = { ...name, start, end: start + PART_LENGTH };
    parts.push(turn.then(() => request('text', part, signal)).then(unpack));
  }

  const text = (await Promise.all(parts)).join('');
  if (text.length === length) return text;
  throw new Error('The file changed while it was being read.');
}

async function unpack(packed: Uint8Array<ArrayBuffer>): Promise<string> {
  const stream = new Response(packed).body?.pipeThrough(new DecompressionStream('deflate-raw'));
  // A byte-order mark inside a text is one of its characters.
  return new TextDecoder('utf-8', { ignoreBOM: true }).decode(
    await new Response(stream).arrayBuffer(),
  );
}
