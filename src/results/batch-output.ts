import * as z from 'zod';
import type { Json } from '../files/json';
import type { Attempt } from './attempt';

/** One line of a Batch API's output or error file. */
export interface BatchResult extends Attempt {
  customId: string;
  /** The provider's own id for this one result. */
  resultId?: string;
}

/** A count that cannot be read is no reason to lose the response beside it. */
const count = z.number().nullish().catch(undefined);
const text = z.string().nullish();

/** An error is a string in vLLM's output, and an object, perhaps around another, in the vendors'. */
const errorSchema: z.ZodType<string> = z.union([
  z.string(),
  z.object({ message: z.string() }).transform(({ message }) => message),
  z.object({ error: z.lazy(() => errorSchema) }).transform(({ error }) => error),
]);

const completionSchema = z.object({
  model: text,
  choices: z.array(
    z.object({
      message: z.object({ content: text, refusal: text, reasoning_content: text, reasoning: text }),
      finish_reason: text,
    }),
  ),
  usage: z.object({ prompt_tokens: count, completion_tokens: count }).nullish(),
});

const responseSchema = z.object({
  model: text,
  output: z.array(z.object({ type: z.string(), content: z.array(z.object({ text })).nullish() })),
});

const openAiSchema = z.object({
  id: text,
  custom_id: z.string(),
  response: z.object({ status_code: count, body: z.unknown().optional() }).nullable(),
  error: z.unknown().optional(),
});

const anthropicSchema = z.object({
  custom_id: z.string(),
  result: z.object({
    type: z.string(),
    error: z.unknown().optional(),
    message: z
      .object({
        id: text,
        model: text,
        content: z.array(z.object({ text, thinking: text })),
        stop_reason: text,
        usage: z
          .object({
            input_tokens: z.number(),
            cache_creation_input_tokens: count,
            cache_read_input_tokens: count,
            output_tokens: count,
          })
          .nullish(),
      })
      .optional(),
  }),
});

/** Reads OpenAI's format, which `vllm run-batch` writes too, or Anthropic's. Nothing for any other row. */
export function readBatchResult(record: Json): BatchResult | undefined {
  const openAi = openAiSchema.safeParse(record).data;
  if (openAi)
    return { customId: openAi.custom_id, resultId: openAi.id ?? undefined, ...fromOpenAi(openAi) };

  const anthropic = anthropicSchema.safeParse(record).data;
  return (
    anthropic && {
      customId: anthropic.custom_id,
      resultId: anthropic.result.message?.id ?? undefined,
      ...fromAnthropic(anthropic),
    }
  );
}

function fromOpenAi({ response, error }: z.infer<typeof openAiSchema>): Attempt {
  const answered = responseSchema.safeParse(response?.body).data;
  if (answered) {
    const parts = answered.output.flatMap(({ type, content }) =>
      type === 'message' ? (content ?? []) : [],
    );
    return {
      response: parts.map((part) => part.text ?? '').join(''),
      reasoning: '',
      model: answered.model ?? undefined,
    };
  }

  const completion = completionSchema.safeParse(response?.body).data;
  const choice = completion?.choices[0];
  if (!choice)
    return failed(error ?? response?.body, `status ${response?.status_code ?? 'unknown'}`);

  const { content, refusal, reasoning_content: thought, reasoning } = choice.message;
  return {
    response: content ?? refusal ?? '',
    reasoning: thought ?? reasoning ?? '',
    model: completion.model ?? undefined,
    finishReason: choice.finish_reason ?? undefined,
    usage: {
      promptTokens: completion.usage?.prompt_tokens ?? undefined,
      completionTokens: completion.usage?.completion_tokens ?? undefined,
    },
  };
}

function fromAnthropic({
  result: { type, message, error },
}: z.infer<typeof anthropicSchema>): Attempt {
  if (!message) return failed(error, type);

  const { content, usage } = message;
  const cached = (usage?.cache_creation_input_tokens ?? 0) + (usage?.cache_read_input_tokens ?? 0);
  return {
    response: content.map((block) => block.text ?? '').join(''),
    reasoning: content.map((block) => block.thinking ?? '').join(''),
    model: message.model ?? undefined,
    finishReason: message.stop_reason ?? undefined,
    usage: usage
      ? {
          promptTokens: usage.input_tokens + cached,
          completionTokens: usage.output_tokens ?? undefined,
        }
      : undefined,
  };
}

function failed(error: unknown, otherwise: string): Attempt {
  const cause = errorSchema.safeParse(error).data ?? otherwise;
  return { response: '', reasoning: '', error: `The batch request failed: ${cause}` };
}
