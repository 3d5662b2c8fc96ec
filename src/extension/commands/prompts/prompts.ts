import * as vscode from 'vscode';

// When one prompt closes, the editor's page takes back the focus a moment later. That must not dismiss the next.
const STAYING = { ignoreFocusOut: true };

export function pick<T extends vscode.QuickPickItem>(
  choices: readonly T[] | Thenable<readonly T[]>,
  options: vscode.QuickPickOptions,
): Thenable<T | undefined> {
  return vscode.window.showQuickPick(choices, { ...options, ...STAYING });
}

export function pickName(
  names: readonly string[],
  options: vscode.QuickPickOptions,
): Thenable<string | undefined> {
  return vscode.window.showQuickPick(names, { ...options, ...STAYING });
}

export function askText(options: vscode.InputBoxOptions): Thenable<string | undefined> {
  return vscode.window.showInputBox({ ...options, ...STAYING });
}
