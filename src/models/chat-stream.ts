import * as z from 'zod';
import type { Fetch } from './transport';

const DONE = /^data: ?\[DONE\]/;
const FINISHED = /"finish_reason"\s*:\s*"\w/;

const completionSchema = z.looseObject({
  choices: z.array(z.looseObject({ message: z.unknown(), finish_reason: z.string().nullish() })),
});

/**
 * Servers that call themselves OpenAI-compatible end a reply in many ways, and the SDK takes all but
 * one for a failure. A complete answer has been paid for, so each is brought into that one form.
 */
export function mendingChat(fetch: Fetch): Fetch {
  return async (url, init) => {
    const response = await fetch(url, init);
    if (!response.ok || !response.body) return response;

    const events = eventsOf(response.body.pipeThrough(new TextDecoderStream()));
    return new Response(streamOf(events), { headers: { 'content-type': 'text/event-stream' } });
  };
}

async function* eventsOf(body: AsyncIterable<string>): AsyncGenerator<string> {
  let rest = '';
  let isWhole: boolean | undefined;
  let hasFinished = false;

  try {
    for await (const text of body) {
      rest += text;
      isWhole ??= rest.trim() === '' ? undefined : rest.trimStart().startsWith('{');
      if (isWhole !== false) continue;

      const lines = rest.split('\n');
      rest = lines.pop() ?? '';
      for (const line of lines) {
        // Some never give a reason, and some leave the connection open.
        if (DONE.test(line)) {
          if (!hasFinished) yield eventOf({ choices: [{ delta: {}, finish_reason: 'unknown' }] });
          return;
        }
        hasFinished ||= FINISHED.test(line);
        yield `${line}\n`;
      }
    }
  } catch (error) {
    if (!hasFinished) throw error;
    return;
  }

  if (isWhole) yield eventOf(asChunk(JSON.parse(rest)));
}

/** A server may ignore `stream`, or answer 200 with an error. */
function asChunk(reply: unknown): unknown {
  const completion = completionSchema.safeParse(reply).data;
  const choices = completion?.choices.map(({ message, finish_reason }) => ({
    delta: message,
    finish_reason: finish_reason ?? 'unknown',
  }));
  return completion ? { ...completion, choices } : reply;
}

function eventOf(chunk: unknown): string {
  return `data: ${JSON.stringify(chunk)}\n\n`;
}

function streamOf(texts: AsyncGenerator<string>): ReadableStream<Uint8Array> {
  return new ReadableStream({
    async pull(controller) {
      const next = await texts.next();
      if (next.done) controller.close();
      else controller.enqueue(Buffer.from(next.value));
    },
    cancel: () => void texts.return(undefined),
  });
}
