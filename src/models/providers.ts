import { InputError } from '../files/errors';
import { baseline } from './baseline';
import type { Model, ModelSpec } from './model';
import { programModel } from './program';
import { relayedModel } from './relay';
import { SERVICES, splitModelId } from './services';

export const PROVIDERS = ['baseline', ...SERVICES.keys(), 'command'];

export async function createModel(spec: ModelSpec): Promise<Model> {
  const model = await providedFor(spec);
  return spec.window ? { ...model, windowFor: () => Promise.resolve(spec.window) } : model;
}

/** A model for which requests are only written down. */
export function absentModel({ id, window }: ModelSpec): Model {
  return {
    id,
    destination: 'a batch file',
    windowFor: () => Promise.resolve(window),
    respond() {
      throw new Error(`${id} is not connected.`);
    },
  };
}

async function providedFor(spec: ModelSpec): Promise<Model> {
  const { provider, name } = splitModelId(spec.id);
  if (provider === 'baseline') return baseline(name);
  if (provider === 'command') return programModel(spec);
  if (provider === 'vscode') return relayedModel(spec);

  const service = SERVICES.get(provider);
  if (!service) {
    throw new InputError(
      `"${spec.id}" is not a model. Give PROVIDER/NAME, such as baseline/solver. The providers are: ${PROVIDERS.join(', ')}.`,
    );
  }

  const baseUrl = spec.baseUrl ?? service.baseUrl;
  if (!baseUrl)
    throw new InputError(
      `${spec.id} needs its server's base URL, such as http://localhost:8000/v1.`,
    );

  // The SDKs take longer to load than most commands take to run.
  const { serverModel } = await import('./server');
  return serverModel(spec, service, baseUrl);
}
