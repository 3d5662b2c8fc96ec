import { InputError } from '../files/errors';
import { baseline } from './baseline';
import type { Model, ModelSpec } from './model';
import { relayedModel } from './relay';
import { serviceOf, SERVICES, splitModelId } from './services';

export const PROVIDERS = ['baseline', ...SERVICES.keys(), 'transformers', 'command'];

export async function createModel(spec: ModelSpec): Promise<Model> {
  const model = await providedFor(spec);
  return spec.window ? { ...model, window: () => Promise.resolve(spec.window) } : model;
}

/** A model for which requests are only written down. */
export function absentModel(spec: ModelSpec): Model {
  const isAnthropic = serviceOf(spec)?.protocol === 'anthropic';
  return {
    id: spec.id,
    destination: 'a batch file',
    window: () => Promise.resolve(spec.window),
    isWindowForPrompt: isAnthropic,
    needsCacheMarks: isAnthropic,
    respond() {
      throw new Error(`${spec.id} is not connected.`);
    },
  };
}

// Providers load late. The SDKs take longer to load than most commands take to run.
async function providedFor(spec: ModelSpec): Promise<Model> {
  const { provider, name } = splitModelId(spec.id);
  if (provider === 'baseline') return baseline(name);
  if (provider === 'vscode') return relayedModel(spec);
  if (provider === 'command') return (await import('./programs')).programModel(spec);
  if (provider === 'transformers') return (await import('./transformers')).transformersModel(spec);

  const service = serviceOf(spec);
  if (!service) {
    throw new InputError(
      `"${spec.id}" is not a model. Give PROVIDER/NAME, such as baseline/solver. The providers are: ${PROVIDERS.join(', ')}.`,
    );
  }
  if (spec.form === 'text' && service.protocol !== 'openai')
    throw new InputError(`${service.title} takes only chat, so the prompt form cannot be "text".`);

  const baseUrl = spec.baseUrl ?? service.baseUrl;
  if (!baseUrl)
    throw new InputError(
      `${spec.id} needs its server's base URL, such as http://localhost:8000/v1.`,
    );
  return (await import('./server')).serverModel(spec, service, baseUrl);
}
