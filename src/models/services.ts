export type Protocol = 'openai' | 'anthropic' | 'gemini';

/** A kind of server. Its name is the provider in a model's id. */
export interface Service {
  title: string;
  protocol: Protocol;
  baseUrl?: string;
  /** Where its own tools look for the key. Only a hosted service has one. */
  keyVariable?: string;
  /** OpenAI has deprecated `max_tokens`, which is all that some other servers know. */
  limitField?: 'max_completion_tokens';
}

export const ANY_SERVER = 'openai-compatible';

export const SERVICES: ReadonlyMap<string, Service> = new Map(
  Object.entries<Service>({
    [ANY_SERVER]: { title: 'Any OpenAI-compatible server', protocol: 'openai' },
    vllm: { title: 'vLLM', protocol: 'openai', baseUrl: 'http://localhost:8000/v1' },
    sglang: { title: 'SGLang', protocol: 'openai', baseUrl: 'http://localhost:30000/v1' },
    ollama: { title: 'Ollama', protocol: 'openai', baseUrl: 'http://localhost:11434/v1' },
    lmstudio: { title: 'LM Studio', protocol: 'openai', baseUrl: 'http://localhost:1234/v1' },
    openai: {
      title: 'OpenAI',
      protocol: 'openai',
      baseUrl: 'https://api.openai.com/v1',
      keyVariable: 'OPENAI_API_KEY',
      limitField: 'max_completion_tokens',
    },
    openrouter: {
      title: 'OpenRouter',
      protocol: 'openai',
      baseUrl: 'https://openrouter.ai/api/v1',
      keyVariable: 'OPENROUTER_API_KEY',
    },
    deepseek: {
      title: 'DeepSeek',
      protocol: 'openai',
      baseUrl: 'https://api.deepseek.com',
      keyVariable: 'DEEPSEEK_API_KEY',
    },
    anthropic: {
      title: 'Anthropic',
      protocol: 'anthropic',
      baseUrl: 'https://api.anthropic.com/v1',
      keyVariable: 'ANTHROPIC_API_KEY',
    },
    gemini: {
      title: 'Gemini',
      protocol: 'gemini',
      baseUrl: 'https://generativelanguage.googleapis.com/v1beta',
      keyVariable: 'GEMINI_API_KEY',
    },
  }),
);

/** The name may have slashes of its own, as in `vllm/Qwen/Qwen3-8B`. */
export function splitModelId(id: string): { provider: string; name: string } {
  const [, provider = '', name = ''] = /^([^/]+)\/(.+)$/.exec(id) ?? [];
  return { provider, name };
}
