import {
  isObject,
  readMessages,
  statusOf,
  textOfMessage,
  type Json,
  type JsonObject,
  type Message,
  type Recognised,
  type Reported,
} from '../../core';
import { itemOfPrompt } from '../conversation';
import type { Format } from '../format';
import { answerOf, idOf } from '../row-fields';

const GRADES = new Map(
  Object.entries({ c: 1, yes: 1, true: 1, p: 0.5, i: 0, n: 0, no: 0, false: 0 }),
);

export const inspectLog: Format = {
  name: 'inspect',
  title: 'Inspect',
  read: readSample,
  holds: 'prompts',
};

/** A sample of an Inspect log. Its prompt ends where the model first speaks; an agent's later turns are its trace. */
function readSample(record: Json): Recognised | undefined {
  if (
    !isObject(record) ||
    !('epoch' in record) ||
    !('input' in record) ||
    !(isObject(record.output) || 'messages' in record)
  )
    return undefined;

  const { input, epoch = 1, scores = null, metadata = null } = record;
  const resolve = resolverOf(record);
  const given = typeof input === 'string' ? [{ role: 'user', content: input }] : objectsIn(input);
  const logged = objectsIn(record.messages);
  const turns = (logged.length > 0 ? logged : given).map((turn) => objectOf(resolve(turn)));

  const first = turns.findIndex(
    ({ role, source }, at) => role === 'assistant' && source !== 'input' && at >= given.length,
  );
  const [asked, answered] =
    first === -1 ? [turns, []] : [turns.slice(0, first), turns.slice(first)];
  const about = objectOf(record.eval);
  const task = typeof about.task === 'string' ? about.task : '';
  const gold = answerOf(record.target);

  return {
    id: idOf(record),
    task,
    ...itemOfPrompt(
      asked.flatMap(messageOf),
      typeof input === 'string' && input.length < 1000 && !input.startsWith('attachment:')
        ? input
        : undefined,
    ),
    gold: typeof gold === 'string' ? gold.trim() || undefined : gold,
    fields: { epoch, ...objectOf(metadata), scores: resolve(scores) },
    attempt: {
      ...attemptOf(record, answered, resolve),
      model: typeof about.model === 'string' ? about.model : undefined,
    },
  };
}

function attemptOf(
  record: JsonObject,
  turns: JsonObject[],
  resolve: (value: Json) => Json,
): Reported {
  const output = objectOf(record.output);
  const choice = objectOf(resolve(objectsIn(output.choices)[0] ?? null));
  const last = isObject(choice.message)
    ? choice.message
    : turns.findLast(({ role }) => role === 'assistant');
  const earlier = turns.at(-1)?.role === 'assistant' ? turns.slice(0, -1) : turns;

  const steps = earlier.flatMap((turn) => [
    reasoningOf(turn),
    ...messageOf(turn).map((message) => `${message.role}: ${textOfMessage(message)}`),
  ]);
  const { value, answer } = objectOf(resolve(Object.values(objectOf(record.scores))[0] ?? null));

  const { input_tokens: promptTokens, output_tokens: completionTokens } = objectOf(output.usage);
  const error = objectOf(record.error).message ?? output.error;
  const reason = choice.stop_reason;
  return {
    response: last ? (messageOf(last)[0]?.content ?? '') : '',
    reasoning: [...steps, last && reasoningOf(last)].filter(Boolean).join('\n\n'),
    error: typeof error === 'string' ? error : undefined,
    stored: value === undefined ? undefined : verdictOf(value, answer),
    prediction: answerOf(answer),
    finishReason: typeof reason === 'string' ? reason : undefined,
    durationMs: typeof record.total_time === 'number' ? record.total_time * 1000 : undefined,
    usage:
      typeof promptTokens === 'number' && typeof completionTokens === 'number'
        ? { promptTokens, completionTokens }
        : undefined,
  };
}

/** Of a score with several parts, the first counts. One that is no share from 0 to 1 is no verdict. */
function verdictOf(value: Json, answer: Json | undefined): Reported['stored'] {
  if (typeof value === 'object' && value !== null)
    return verdictOf(Object.values(value)[0] ?? null, answer);

  const spelt = String(value).toLowerCase();
  const score = GRADES.get(spelt) ?? parseFloat(spelt);
  if (!(score >= 0 && score <= 1)) return { status: 'unscored', score: null };
  return {
    score,
    status: value === 'N' || (score === 0 && answer === '') ? 'unparsed' : statusOf(score),
  };
}

/** Long texts are kept once, in `attachments`, and named elsewhere. `message_pool` serves only the events, which are not read. */
function resolverOf({ attachments }: JsonObject): (value: Json) => Json {
  const texts = new Map(Object.entries(objectOf(attachments)));

  return function resolve(value): Json {
    if (typeof value === 'string')
      return value.startsWith('attachment://')
        ? (texts.get(value.slice('attachment://'.length)) ?? value)
        : value;
    if (Array.isArray(value)) return value.map(resolve);
    return isObject(value)
      ? Object.fromEntries(Object.entries(value).map(([name, field]) => [name, resolve(field)]))
      : value;
  };
}

/** In OpenAI's form, from which Inspect's differs in its tool calls and its kinds of content. */
function messageOf({
  role = null,
  content = '',
  tool_calls: calls,
  tool_call_id = null,
  function: name = null,
}: JsonObject): Message[] {
  const parts = objectsIn(content).filter(({ type }) => type !== 'reasoning');
  const text = Array.isArray(content)
    ? parts
        .map((part) =>
          typeof part.text === 'string' ? part.text : `[${JSON.stringify(part.type)} left out]`,
        )
        .join('\n')
    : content;
  const tool_calls = objectsIn(calls).map((call) => ({ ...call, name: call.function ?? null }));
  return readMessages([{ role, content: text, tool_calls, tool_call_id, name }]) ?? [];
}

function reasoningOf({ content }: JsonObject): string {
  const thoughts = objectsIn(content).map(
    ({ type, reasoning, summary, redacted }) =>
      type === 'reasoning' && (redacted ? summary : reasoning),
  );
  return thoughts.filter((thought) => typeof thought === 'string').join('\n\n');
}

function objectOf(value: Json | undefined): JsonObject {
  return isObject(value) ? value : {};
}

function objectsIn(value: Json | undefined): JsonObject[] {
  return Array.isArray(value) ? value.filter(isObject) : [];
}
