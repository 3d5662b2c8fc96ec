import type * as vscode from 'vscode';
import { registerCommands } from './commands';
import { UnderWay } from './commands/under-way';
import { EditorProvider } from './editor/provider';
import { Reports } from './report/panel';
import { openFirstSample } from './samples';

const underWay = new UnderWay();

export function activate(context: vscode.ExtensionContext): void {
  const { secrets, extensionUri } = context;
  const editors = new EditorProvider(context);
  const reports = new Reports(editors, extensionUri);
  context.subscriptions.push(
    editors.register(),
    reports.register(),
    registerCommands({ editors, reports, underWay, secrets, extensionUri }),
  );
  void openFirstSample(editors);
}

/** VS Code waits a few seconds for this when a window closes or reloads. */
export function deactivate(): Promise<void> {
  return underWay.stop();
}
