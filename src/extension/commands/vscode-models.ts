import type { BroadcastChannel } from 'node:worker_threads';
import * as vscode from 'vscode';
import type { ModelEvent, ModelRequest, ModelSpec } from '../../models/model';
import { serveRelay } from '../../models/relay';
import { turnsOf } from '../../models/turns';

let relay: BroadcastChannel | undefined;

/** The language models that other extensions, such as GitHub Copilot, give to VS Code. */
export async function vscodeModels(): Promise<(ModelSpec & { title: string })[]> {
  return (await vscode.lm.selectChatModels()).map((model) => ({
    id: idOf(model),
    title: model.name,
    window: model.maxInputTokens,
    relay: (relay ??= serveRelay(respond)).name,
  }));
}

async function* respond(
  id: string,
  { messages, settings }: ModelRequest,
  signal: AbortSignal,
): AsyncGenerator<ModelEvent> {
  const model = (await vscode.lm.selectChatModels()).find((each) => idOf(each) === id);
  if (!model) throw new Error(`VS Code no longer offers ${id}.`);

  // The API has no system role.
  const { system, turns } = turnsOf(messages);
  const { LanguageModelChatMessage: Message } = vscode;
  const conversation = [
    ...(system ? [Message.User(system)] : []),
    ...turns.map(({ role, content }) =>
      role === 'user' ? Message.User(content) : Message.Assistant(content),
    ),
  ];

  const cancellation = new vscode.CancellationTokenSource();
  signal.addEventListener('abort', () => cancellation.cancel());
  const modelOptions = { temperature: settings.temperature, max_tokens: settings.maxOutputTokens };
  const options = {
    justification: 'Needlepoint runs the benchmark items that you choose.',
    modelOptions,
  };

  const response = await model.sendRequest(conversation, options, cancellation.token);
  for await (const text of response.text) yield { type: 'response', text };
  // Nor does it say why a response ended.
  yield { type: 'finish', reason: 'unknown' };
}

function idOf({ vendor, id }: vscode.LanguageModelChat): string {
  return `vscode/${vendor}/${id}`;
}
