import { InvalidArgumentError, Option, type Command } from 'commander';
import {
  normaliseBaseUrl,
  PROMPT_FORMS,
  SERVICES,
  splitCommand,
  splitModelId,
  type Environment,
  type ModelSpec,
  type PromptForm,
} from '../../api';
import { InputError, isObject, parseJson, type JsonObject } from '../../core';
import { parseCount, parseLength } from './options';

export interface ServerOptions {
  model: string;
  baseUrl?: string;
  apiKeyEnv?: string;
  command?: string;
  persistent?: boolean;
  python?: string;
  promptForm?: PromptForm;
  window?: number;
  body?: JsonObject;
  maxOutputTokens?: number;
}

const OWN_KEY = 'NEEDLEPOINT_API_KEY';

export function withServerOptions(command: Command): Command {
  return command
    .option('--base-url <url>', "the server's address (default: the provider's usual one)")
    .option(
      '--api-key-env <name>',
      `the variable that holds the key (default: the provider's, or ${OWN_KEY} with --base-url)`,
    )
    .option('--command <line>', 'for command/NAME: the program and its arguments')
    .option(
      '--persistent',
      'for command/NAME: the program stays up, and reads a request from each line',
    )
    .option('--python <path>', 'for transformers/NAME: the interpreter (default: the one on PATH)')
    .addOption(
      new Option(
        '--prompt-form <form>',
        'send messages as they are, as alternating turns, or as text to /completions (default: as the model needs)',
      ).choices(PROMPT_FORMS),
    )
    .option(
      '--window <tokens>',
      "the model's window, such as 128k (default: as the server lists it)",
      parseLength,
    )
    .option('--body <json>', 'further fields of each request', parseObject)
    .option('--max-output-tokens <count>', "default: the server's", parseCount);
}

export function specOf(options: ServerOptions, environment: Environment): ModelSpec {
  const { model: id, baseUrl, command, persistent: isPersistent, python, window, body } = options;
  const isProgram = splitModelId(id).provider === 'command';
  if (isProgram !== (command !== undefined))
    throw new InputError('--command and --model command/NAME go together. Give both, or neither.');
  if (isPersistent && !isProgram) throw new InputError('--persistent is for a --command.');

  const program =
    command === undefined ? undefined : { command: splitCommand(command), isPersistent };
  return {
    id,
    baseUrl,
    apiKey: keyFor(options, environment),
    environment: { ...environment },
    program,
    python,
    window,
    body,
    form: options.promptForm,
  };
}

/** A vendor's key goes only to that vendor's address, and ours only to an address that was given. */
function keyFor(
  { model, baseUrl, apiKeyEnv }: ServerOptions,
  environment: Environment,
): string | undefined {
  const valueOf = (name?: string) => (name && environment[name]?.trim()) || undefined;
  if (apiKeyEnv && !valueOf(apiKeyEnv)) {
    // It may be the key itself, pasted in the wrong place.
    const named = /^[A-Z_][A-Z\d_]*$/.test(apiKeyEnv) ? apiKeyEnv : 'that --api-key-env names';
    throw new InputError(`The environment variable ${named} is not set.`);
  }

  const service = SERVICES.get(splitModelId(model).provider);
  const isAtHome = baseUrl === undefined || normaliseBaseUrl(baseUrl) === service?.baseUrl;
  return (
    valueOf(apiKeyEnv) ??
    valueOf(isAtHome ? service?.keyVariable : undefined) ??
    valueOf(baseUrl && OWN_KEY)
  );
}

/** Refuses a hosted model without a key, before any prompt is built for it. */
export function requireKey({ id, baseUrl, apiKey }: ModelSpec): void {
  const variable = SERVICES.get(splitModelId(id).provider)?.keyVariable;
  if (variable && !apiKey && baseUrl === undefined)
    throw new InputError(
      `${id} needs a key. Set ${variable}, or name another variable with --api-key-env.`,
    );
}

function parseObject(text: string): JsonObject {
  try {
    const value = parseJson(text);
    if (isObject(value)) return value;
  } catch {
    // Reported below, like any other value that is no object.
  }
  throw new InvalidArgumentError('It must be a JSON object, such as {"reasoning_effort": "high"}.');
}
