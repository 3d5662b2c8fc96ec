import type { BroadcastChannel } from 'node:worker_threads';
import * as vscode from 'vscode';
import {
  serveRelay,
  turnsOf,
  type ModelEvent,
  type ModelRequest,
  type ModelSpec,
} from '../../../api';
import { messageOf } from '../../../core';

const COPILOT_RULES =
  "Copilot puts rules of its own before the prompt, so scores differ from those of the model's API.";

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

  if (model.vendor === 'copilot') yield { type: 'note', warnings: [COPILOT_RULES] };

  try {
    const response = await model.sendRequest(conversation, options, cancellation.token);
    for await (const text of response.text) yield { type: 'response', text };
    // Nor does it say why a response ended.
    yield { type: 'finish', reason: 'unknown' };
  } catch (error) {
    // This is how Copilot says that a response has reached the output limit.
    if (!/^Response too long/i.test(messageOf(error))) throw error;
    yield { type: 'finish', reason: 'length' };
  }
}

function idOf({ vendor, id }: vscode.LanguageModelChat): string {
  return `vscode/${vendor}/${id}`;
}
