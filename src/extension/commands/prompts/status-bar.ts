import * as vscode from 'vscode';
import { plainText } from './plain-text';

/** Shows a title in the status bar for as long as some work takes. */
export function inStatusBar<T>(title: string, work: Promise<T>): Thenable<T> {
  const options = { location: vscode.ProgressLocation.Window, title: plainText(title) };
  return vscode.window.withProgress(options, () => work);
}
