import { Option, type Command } from 'commander';
import { InputError } from '../files/errors';
import { normaliseBaseUrl } from '../models/endpoint';
import { SERVICES, splitModelId } from '../models/services';
import { ContextChooser, type ContextPlan, type RetrievalSettings } from '../pipeline/context';
import {
  embedderName,
  ORDERS,
  STRATEGIES,
  type Strategy,
  type Truncation,
} from '../results/sent-context';
import type { TokenizerName } from '../tokens/names';
import { specOf, type ServerOptions } from './model-options';
import { parseCount } from './options';

export interface ContextOptions
  extends RetrievalSettings, Pick<ServerOptions, 'baseUrl' | 'apiKeyEnv'> {
  context?: Strategy;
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
type PlanOptions = ContextOptions & { model?: string };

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
    command.addOption(
      new Option(
        '--context <strategy>',
        'what the model is given (default: rag for books, or else whole)',
      ).choices(STRATEGIES),
    ),
  )
    .option('--shots <file>', "for many-shot: the labelled rows (default: the file's own)")
    .option('--shot-count <count>', 'for many-shot: how many of them (default: all)', parseCount);
}

export function chooserOf(options: ContextOptions): ContextChooser {
  return new ContextChooser(planOf(options));
}

/** An option that belongs to one strategy implies it. */
export function planOf(options: PlanOptions): ContextPlan {
  const { context, chunkTokens, topK, order, embeddingModel, shots, shotCount, tokenizer } =
    options;
  const implied = [
    (chunkTokens ?? topK ?? order ?? embeddingModel) !== undefined && 'rag',
    (shots ?? shotCount) !== undefined && 'many-shot',
  ] as const;

  const [strategy, other] = new Set(
    [context, ...implied].filter((each) => typeof each === 'string'),
  );
  if (strategy && other)
    throw new InputError(
      `The options ask for both "${strategy}" and "${other}". Give those of one context.`,
    );

  const embedder = embeddingModel === undefined ? undefined : embedderOf(embeddingModel, options);
  return {
    strategy,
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
function embedderOf(name: string, options: PlanOptions) {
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
  return specOf({ model, baseUrl: embeddingBaseUrl, apiKeyEnv: keyEnv });
}
