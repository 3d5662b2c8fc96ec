import { isObject, parseJson, without, type Json, type JsonObject } from '../../files/json';
import type { Recognised } from '../benchmark';
import { readMessages } from '../chat';
import { toMessages } from '../chat-markers';
import type { Answer, Message } from '../item';
import type { Reported } from '../reported';
import { answerOf, idOf, pathParts } from '../row-fields';
import { statusOf } from '../verdict';
import { itemOfPrompt } from './conversation';

const NOT_FOUND = '[invalid]';
const USUAL_METRICS = ['exact_match', 'acc', 'acc_norm', 'score', 'f1'];
const QUESTION_FIELDS = ['question', 'input', 'query', 'problem', 'goal'];

/** A row of `samples_TASK_DATE.jsonl`, which lies in a folder named after the model. */
export function readLmEval(record: Json, path: string): Recognised | undefined {
  if (!isObject(record) || !('doc_id' in record) || !Array.isArray(record.resps)) return undefined;

  const [file = '', folder = ''] = pathParts(path);
  const task = /^samples_(.+)_\d{4}-\d\d-\d\dT/.exec(file)?.[1] ?? '';
  const doc = isObject(record.doc) ? record.doc : {};
  const question = QUESTION_FIELDS.map((name) => doc[name]).find(
    (each) => typeof each === 'string',
  );

  const requests = requestsIn(record.arguments);
  const options = requests.flatMap(([, option]) =>
    typeof option === 'string' ? option.trim() : [],
  );
  const { gold, ...answered } =
    options.length > 1 ? chosenAmong(options, record) : generated(record);

  return {
    id: idOf({ doc_id: record.doc_id ?? null }),
    series: task || undefined,
    task,
    ...itemOfPrompt(promptOf(requests[0]?.[0]), question?.slice(-300)),
    gold,
    fields: without(record, [
      'arguments',
      'resps',
      'target',
      'doc_hash',
      'prompt_hash',
      'target_hash',
    ]),
    attempt: {
      ...answered,
      reasoning: '',
      stored: verdictOf(record, answered.prediction === null),
      model: folder.includes('__') ? folder.replaceAll('__', '/') : undefined,
      filter:
        typeof record.filter === 'string' && record.filter !== 'none' ? record.filter : undefined,
    },
  };
}

/** Each request's two arguments. Older versions list them, and newer ones name them. */
function requestsIn(value: Json | undefined): Json[][] {
  const valuesOf = (each: Json | undefined) =>
    isObject(each) ? Object.values(each) : Array.isArray(each) ? each : [];
  return valuesOf(value).map(valuesOf);
}

/** For a chat API, the prompt is a list that holds the messages as JSON. */
function promptOf(value: Json | undefined): Message[] {
  const [text] = Array.isArray(value) ? value : [value];
  if (typeof text !== 'string') return readMessages(value) ?? [];

  try {
    return (text.startsWith('[{') ? readMessages(parseJson(text)) : undefined) ?? toMessages(text);
  } catch {
    return toMessages(text);
  }
}

function generated({
  resps,
  filtered_resps: filtered,
  target,
}: JsonObject): Pick<Reported, 'response' | 'prediction'> & { gold?: Answer } {
  const firstOf = (value: Json | undefined): Json | undefined =>
    Array.isArray(value) ? firstOf(value[0]) : value;
  const [response, extracted] = [firstOf(resps), answerOf(firstOf(filtered))];
  // GSM8K's target is a worked solution, with the answer after four hashes.
  const gold = typeof target === 'string' ? target.replace(/^[^]*#### /, '') : answerOf(target);
  return {
    gold,
    response: typeof response === 'string' ? response : '',
    prediction: extracted === NOT_FOUND ? null : extracted,
  };
}

/** A task scored by likelihood generates nothing. Its answer is the likeliest option. */
function chosenAmong(
  options: string[],
  { filtered_resps: likelihoods, target }: JsonObject,
): ReturnType<typeof generated> {
  const scores = requestsIn(likelihoods).map(([likelihood]) => Number(likelihood));
  const response = options[scores.indexOf(Math.max(...scores))] ?? '';
  const gold = answerOf(target);
  return {
    response,
    prediction: response,
    gold: (/^\d+$/.test(String(gold)) ? options[Number(gold)] : undefined) ?? gold,
  };
}

function verdictOf(record: JsonObject, isUnparsed: boolean): Reported['stored'] {
  const names = [...(Array.isArray(record.metrics) ? record.metrics : []), ...USUAL_METRICS];
  const score = names
    .map((name) => (typeof name === 'string' ? record[name] : undefined))
    .map((value) => (typeof value === 'boolean' ? Number(value) : value))
    .find((value) => typeof value === 'number' && value >= 0 && value <= 1);
  return typeof score === 'number'
    ? { score, status: isUnparsed && score === 0 ? 'unparsed' : statusOf(score) }
    : undefined;
}
