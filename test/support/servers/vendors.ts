import type { Stream } from './model-server';

/** A reply in the events of Anthropic's Messages API. Without a stop reason, it breaks off. */
export function replyAsAnthropic(
  stream: Stream,
  thinking: string,
  text: string,
  stopReason?: string,
) {
  const usage = { input_tokens: 100, cache_read_input_tokens: 20, output_tokens: 1 };
  const events: { type: string; [field: string]: unknown }[] = [
    { type: 'message_start', message: { id: 'msg_1', model: 'm', role: 'assistant', usage } },
    { type: 'content_block_start', index: 0, content_block: { type: 'thinking', thinking: '' } },
    { type: 'ping' },
    { type: 'content_block_delta', index: 0, delta: { type: 'thinking_delta', thinking } },
    {
      type: 'content_block_delta',
      index: 0,
      delta: { type: 'signature_delta', signature: 'c2ln' },
    },
    { type: 'content_block_stop', index: 0 },
    { type: 'content_block_start', index: 1, content_block: { type: 'text', text: '' } },
    { type: 'content_block_delta', index: 1, delta: { type: 'text_delta', text } },
  ];
  const ending = [
    { type: 'content_block_stop', index: 1 },
    { type: 'message_delta', delta: { stop_reason: stopReason }, usage: { output_tokens: 9 } },
    { type: 'message_stop' },
  ];

  stream.response.writeHead(200, { 'content-type': 'text/event-stream' });
  for (const event of stopReason ? [...events, ...ending] : events)
    stream.response.write(`event: ${event.type}\ndata: ${JSON.stringify(event)}\n\n`);
  stream.response.end();
}

/** A reply in the chunks of Gemini's `streamGenerateContent`. Without a finish reason, it breaks off. */
export function replyAsGemini(
  stream: Stream,
  thought: string,
  text: string,
  finishReason?: string,
) {
  const usageMetadata = {
    promptTokenCount: 120,
    candidatesTokenCount: 5,
    thoughtsTokenCount: 4,
    totalTokenCount: 129,
  };
  stream.send({
    candidates: [{ content: { role: 'model', parts: [{ text: thought, thought: true }] } }],
  });
  stream.send({
    candidates: [{ content: { role: 'model', parts: [{ text }] }, finishReason }],
    usageMetadata,
  });
  stream.response.end();
}
