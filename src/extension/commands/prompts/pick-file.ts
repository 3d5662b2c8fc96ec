import { basename, dirname } from 'node:path';
import * as vscode from 'vscode';
import { dataFilesUnder } from '../../../api';
import { plainText } from './plain-text';
import { pick } from './prompts';

interface FileChoice extends vscode.QuickPickItem {
  uri?: vscode.Uri;
}

/** Asks for a data file: one of the workspace's, nearest to `beside` first, or any other. */
export async function pickDataFile(
  title: string,
  beside?: vscode.Uri,
  { offersItself = false } = {},
): Promise<vscode.Uri | undefined> {
  const choice = await pick(choicesNear(beside, offersItself), {
    title,
    placeHolder: 'Type part of a file name',
    matchOnDescription: true,
  });
  if (!choice) return undefined;
  if (choice.uri) return choice.uri;

  const defaultUri = beside && vscode.Uri.joinPath(beside, '..');
  const browsed = await vscode.window.showOpenDialog({ title, defaultUri });
  return browsed?.[0];
}

// Not `workspace.findFiles`: it needs ripgrep, which a VS Code server may lack.
async function choicesNear(
  beside: vscode.Uri | undefined,
  offersItself: boolean,
): Promise<FileChoice[]> {
  const workspace = (vscode.workspace.workspaceFolders ?? []).map(({ uri }) => uri.fsPath);
  const found = await dataFilesUnder(beside ? [dirname(beside.fsPath), ...workspace] : workspace);

  const files = found
    // A file's saved runs are found without asking, and would only crowd the list.
    .filter(
      (path) =>
        !beside ||
        ((offersItself || path !== beside.fsPath) &&
          !dirname(dirname(path)).endsWith('.needlepoint')),
    )
    .map((path) => ({
      uri: vscode.Uri.file(path),
      label: plainText(basename(path)),
      description: plainText(dirname(vscode.workspace.asRelativePath(path)).replace(/^\.$/, '')),
    }));
  return [...files, { label: '$(folder-opened) Browse…', alwaysShow: true }];
}
