import type { Message } from './item';

/** The start of a turn in the chat templates of Llama 3, ChatML and Gemma. */
const TURN_START =
  /(?:<\|start_header_id\|>|<\|im_start\|>|<start_of_turn>)(system|user|assistant|model)(?:<\|end_header_id\|>)?/;
const TURN_END = /<\|eot_id\|>|<\|im_end\|>|<end_of_turn>/;

/**
 * The messages of a prompt that may have a chat template baked in. A chat server applies its own
 * template, so the markers would otherwise reach the model twice.
 */
export function toMessages(prompt: string): Message[] {
  const [preamble = '', ...turns] = prompt.split(TURN_START);
  const startsWithTurn =
    turns.length > 0 && /^\s*(?:<\|begin_of_text\|>|<bos>)?\s*$/.test(preamble);
  if (!startsWithTurn) return [{ role: 'user', content: prompt }];

  const messages: Message[] = [];
  for (let at = 0; at < turns.length; at += 2) {
    const role = turns[at];
    const content = turns[at + 1]?.replace(TURN_END, '').trim() ?? '';
    messages.push({ role: role === 'system' || role === 'user' ? role : 'assistant', content });
  }

  // Few servers continue an assistant turn, so the answer's opening words go with the question.
  const opening = messages.at(-1)?.role === 'assistant' ? messages.pop()?.content : undefined;
  const question = messages.at(-1);
  if (opening && question) question.content += ` ${opening}`;
  return messages.length > 0 ? messages : [{ role: 'user', content: prompt }];
}
