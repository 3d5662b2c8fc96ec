/** What a model has said in refusing a prompt that is too long for it. */
export interface Overflow {
  window?: number;
  /** By its own tokenizer. */
  promptTokens?: number;
}

const TOO_LONG =
  /context[ _](?:length|window|size)|max(?:imum)?[ _](?:model|input|prompt)[ _]len|(?:prompt|input)(?: is)? (?:too long|longer than)|token count.* exceeds|(?:more tokens than|needs more than the \d+ tokens)|`inputs` (?:must have less|tokens \+)/i;

/** Where OpenAI, vLLM, SGLang, llama.cpp, Anthropic and Gemini put each number. */
const WINDOW =
  /(?:context (?:length|window|size)|model length|window)(?: is| of)?(?: only)? \(?(\d+)|> (\d+) maximum|allowed \((\d+)\)|more than the (\d+) tokens/i;
const PROMPT_TOKENS =
  /(?<!at least |\d)(\d+) (?:in (?:the|your) (?:messages|prompt)|(?:tokens from the )?input)|(?:resulted in|too long:|prompt has|requested tokens \(|input \(|request \(|count \(|length \() ?(\d+)/i;

export function overflowIn(message: string): Overflow | undefined {
  const text = message.replace(/(?<=\d),(?=\d{3})/g, '');
  if (!TOO_LONG.test(text)) return undefined;

  const numberIn = (pattern: RegExp) =>
    Number(pattern.exec(text)?.slice(1).find(Boolean)) || undefined;
  return { window: numberIn(WINDOW), promptTokens: numberIn(PROMPT_TOKENS) };
}
