import * as vscode from 'vscode';
import { normaliseBaseUrl, SERVICES, type ModelSpec } from '../../../api';
import {
  readModels,
  readNetwork,
  readPython,
  resolvePath,
  writeSetting,
  type AddedModel,
} from '../../settings';
import { plainText, showNotice } from '../prompts/plain-text';
import { pick } from '../prompts/prompts';

export function modelIdOf({ provider, name }: AddedModel): string {
  return `${provider}/${name}`;
}

export function choiceOf(model: AddedModel): vscode.QuickPickItem {
  return {
    label: plainText(model.name),
    description: plainText(model.command?.join(' ') ?? addressOf(model) ?? model.provider),
  };
}

export async function specOf(model: AddedModel, secrets: vscode.SecretStorage): Promise<ModelSpec> {
  const { provider, command, persistent: isPersistent, promptForm: form, window, body } = model;
  const common = { id: modelIdOf(model), window, body, form };
  const local = { ...common, folder: resolvePath('.'), environment: { ...process.env } };
  if (command) return { ...local, program: { command, isPersistent } };
  if (provider === 'transformers') return { ...local, python: readPython() };

  const address = addressOf(model);
  const baseUrl = address && normaliseBaseUrl(address);
  const apiKey = baseUrl && (await secrets.get(secretNameOf(baseUrl)));
  return { ...common, baseUrl, apiKey, network: readNetwork() };
}

/** Adding a model again keeps what the user has written into its entry by hand. */
export async function saveModel(added: AddedModel): Promise<AddedModel> {
  const own = readModels('user');
  const model = { ...own.find((each) => isSame(each, added)), ...added };
  await writeSetting('models', [...own.filter((each) => !isSame(each, added)), model]);
  return model;
}

export async function removeModel(secrets: vscode.SecretStorage): Promise<void> {
  const own = readModels('user');
  if (own.length === 0) throw new Error('No model has been added.');

  const choices = own.map((model) => ({ model, ...choiceOf(model) }));
  const choice = await pick(choices, { title: 'Remove a model' });
  if (!choice) return;

  await writeSetting(
    'models',
    own.filter((model) => model !== choice.model),
  );
  const server = serverOf(choice.model);
  if (server && !readModels().some((model) => serverOf(model) === server))
    await secrets.delete(secretNameOf(server));
  showNotice(`Removed ${modelIdOf(choice.model)}.`);
}

/** A key is stored under its server's address, so that no setting can send it anywhere else. */
export function secretNameOf(baseUrl: string): string {
  return `key:${baseUrl}`;
}

function addressOf({ baseUrl, provider }: AddedModel): string | undefined {
  return baseUrl ?? SERVICES.get(provider)?.baseUrl;
}

/** The address as its key is stored. One that is no URL has no key. */
function serverOf(model: AddedModel): string | undefined {
  try {
    return normaliseBaseUrl(addressOf(model) ?? '');
  } catch {
    return undefined;
  }
}

function isSame(a: AddedModel, b: AddedModel): boolean {
  return modelIdOf(a) === modelIdOf(b) && addressOf(a) === addressOf(b);
}
