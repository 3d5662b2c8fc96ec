import { Option, type Command } from 'commander';
import {
  METHODS,
  normaliseBaseUrl,
  SERVICES,
  splitModelId,
  type ContextPlan,
  type Environment,
  type RetrievalSettings,
  type TokenizerName,
} from '../../api';
import { embedderName, InputError, ORDERS, type Truncation } from '../../core';
import { specOf, type ServerOptions } from './model-options';
import { parseCount } from './options';

export interface ContextOptions
  extends RetrievalSettings, Pick<ServerOptions, 'baseUrl' | 'apiKeyEnv'> {
  context?: string;
  truncate?: Truncation;
  embeddingModel?: string;
  embeddingBaseUrl?: string;
  embeddingApiKeyEnv?: string;
  shots?: string;
  shotCount?: number;
  storage?: string;
  tokenizer: TokenizerName;
}

/** Only some of the commands that choose a context have a chat model. */
type PlanFlags = ContextOptions & { model?: string };

export function withRetrievalOptions(command: Command): Command {
  return command
    .option('--chunk-tokens <count>', 'the most tokens in a chunk (default: 500)', parseCount)
    .option('--top-k <count>', "how many chunks (default: the paper's, or else 5)", parseCount)
    .addOption(
      new Option('--order <by>', 'the order of the chunks (default: relevance)').choices(ORDERS),
    )
    .option('--embedding-model <name>', 'rank chunks by this model, in place of BM25')
    .option('--embedding-base-url <url>', "that model's server (default: --base-url)")
    .option('--embedding-api-key-env <name>', "the variable that holds that server's key")
    .option(
      '--storage <folder>',
      'where embeddings and batch notes are kept (default: beside the dataset)',
    );
}

export function withContextOptions(command: Command): Command {
  return withRetrievalOptions(
    command.option(
      '--context <method>',
      `how the model gets the context: ${METHODS.builtIn.map(({ name }) => name).join(', ')}, or a plugin's (default: rag for books, or else whole)`,
    ),
  )
    .option('--shots <file>', "for many-shot: the labelled rows (default: the file's own)")
    .option('--shot-count <count>', 'for many-shot: how many of them (default: all)', parseCount);
}

/** An option that belongs to one method implies it. */
export function planOf(options: PlanFlags, environment: Environment): ContextPlan {
  const { context, chunkTokens, topK, order, embeddingModel, shots, shotCount, tokenizer } =
    options;
  const implied = [
    (chunkTokens ?? topK ?? order ?? embeddingModel) !== undefined && 'rag',
    (shots ?? shotCount) !== undefined && 'many-shot',
  ] as const;

  const [method, other] = new Set([context, ...implied].filter((each) => typeof each === 'string'));
  if (method && other)
    throw new InputError(
      `The options ask for both "${method}" and "${other}". Give those of one context.`,
    );

  const embedder =
    embeddingModel === undefined ? undefined : embedderOf(embeddingModel, options, environment);
  return {
    method,
    truncation: options.truncate,
    chunkTokens,
    topK,
    order,
    embedder,
    shots,
    shotCount,
    tokenizer,
    storageFolder: options.storage,
  };
}

/** The chat server's key goes to the embedding server only where the two are one. */
function embedderOf(name: string, options: PlanFlags, environment: Environment) {
  const { baseUrl, apiKeyEnv, embeddingBaseUrl = baseUrl, embeddingApiKeyEnv } = options;
  const model = `openai-compatible/${embedderName(name)}`;
  const chatUrl = baseUrl ?? SERVICES.get(splitModelId(options.model ?? '').provider)?.baseUrl;
  const isSameServer =
    chatUrl !== undefined &&
    embeddingBaseUrl !== undefined &&
    normaliseBaseUrl(chatUrl) === normaliseBaseUrl(embeddingBaseUrl);
  const keyEnv = embeddingApiKeyEnv ?? (isSameServer ? apiKeyEnv : undefined);

  // With --base-url, NEEDLEPOINT_API_KEY is the chat server's too, and `specOf` would fall back on it.
  if (!isSameServer && !keyEnv && baseUrl !== undefined)
    return { id: model, baseUrl: embeddingBaseUrl };
  return specOf({ model, baseUrl: embeddingBaseUrl, apiKeyEnv: keyEnv }, environment);
}
