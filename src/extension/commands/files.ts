import * as vscode from 'vscode';
import type { Editor } from '../editor/editor';
import type { EditorProvider } from '../editor/provider';
import { pickDataFile } from './pick-file';

export async function openFile(editors: EditorProvider, argument: unknown): Promise<void> {
  const uri = await fileFrom(argument, 'Open in Needlepoint');
  if (uri) await editors.open(uri);
}

export async function openAsText({ uri }: Editor): Promise<void> {
  await vscode.commands.executeCommand('vscode.openWith', uri, 'default');
}

export async function joinDataset(editor: Editor, argument: unknown): Promise<void> {
  const uri = await fileFrom(argument, 'Join to dataset', editor);
  if (uri) await withProgress(editor.setCompanions({ ...editor.companions, dataset: uri.fsPath }));
}

export async function pickClues(editor: Editor, argument: unknown): Promise<void> {
  const uri = await fileFrom(argument, 'Take clues from', editor);
  if (uri) await withProgress(editor.setCompanions({ ...editor.companions, clues: uri.fsPath }));
}

/** Says whether a file was added. */
export async function addResults(editor: Editor, argument?: unknown): Promise<boolean> {
  const uri = await fileFrom(argument, 'Add result file', editor);
  if (!uri) return false;

  const results = [...new Set([...editor.companions.results, uri.fsPath])];
  await withProgress(editor.setCompanions({ ...editor.companions, results }));
  return true;
}

export async function addReviews(editor: Editor, argument: unknown): Promise<void> {
  const uri = await fileFrom(argument, 'Add review file', editor);
  if (uri)
    await editor.setCompanions({
      ...editor.companions,
      reviews: [...(editor.companions.reviews ?? []), uri.fsPath],
    });
}

export async function closeCompanions(editor: Editor): Promise<void> {
  await editor.setCompanions({ results: [] });
}

export async function fileFrom(argument: unknown, title: string, editor?: Editor) {
  if (argument instanceof vscode.Uri) return argument;
  if (typeof argument === 'string') return vscode.Uri.file(argument);
  return pickDataFile(title, editor?.uri);
}

function withProgress(work: Promise<void>): Thenable<void> {
  const options = { location: vscode.ProgressLocation.Window, title: 'Joining files' };
  return vscode.window.withProgress(options, () => work);
}
