import { sep } from 'node:path';
import * as vscode from 'vscode';
import { messageOf } from '../../../core';

const ZERO_WIDTH_SPACE = '\u200b';

/**
 * Makes a file's text safe for VS Code's own widgets. A notification turns `[x](command:…)` into a
 * link that runs the command, and a pick list turns `$(name)` into an icon.
 */
export function plainText(text: string): string {
  return text.replace(/([\]$])\(/g, `$1${ZERO_WIDTH_SPACE}(`);
}

export function showNotice(text: string): void {
  void vscode.window.showInformationMessage(plainText(text));
}

export function showFailure(error: unknown): undefined {
  // A notification shows one line until it is opened, and a whole path would fill it.
  const root = vscode.workspace.workspaceFolders?.[0]?.uri.fsPath;
  const message = root ? messageOf(error).replaceAll(root + sep, '') : messageOf(error);
  void vscode.window.showErrorMessage(plainText(message));
}
