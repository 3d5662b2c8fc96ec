import * as vscode from 'vscode';
import type { Editor } from '../../editor/editor';
import type { EditorProvider } from '../../editor/provider';
import { askText, pickName } from '../prompts/prompts';
import { inStatusBar } from '../prompts/status-bar';

export async function goToItem(editor: Editor, argument: unknown): Promise<void> {
  const id =
    typeof argument === 'string'
      ? argument
      : await askText({ title: 'Go to item', prompt: "The item's id" });
  if (id) editor.select(await editor.worker.call('find', { id: id.trim() }));
}

export async function goToRound(editor: Editor): Promise<void> {
  const { rounds } = await editor.worker.call('describe', { position: editor.selection.position });
  if (rounds.length === 0) throw new Error('This item has no rounds.');

  const extent = `${rounds[0] ?? ''} to ${rounds.at(-1) ?? ''}`;
  const typed = await askText({
    title: 'Go to round',
    prompt: `A round from ${extent}`,
    validateInput: (text) =>
      rounds.includes(Number(text))
        ? undefined
        : `This item has no such round. Its rounds go from ${extent}.`,
  });
  if (typed) editor.post({ type: 'goToRound', round: Number(typed) });
}

/** Shows the same question in another of its files. */
export async function openVersion(
  editor: Editor,
  editors: EditorProvider,
  argument: unknown,
): Promise<void> {
  const { id, versions } = await editor.worker.call('describe', {
    position: editor.selection.position,
  });
  if (versions.length === 0) throw new Error('No other version of this file stands beside it.');

  const name =
    typeof argument === 'string'
      ? argument
      : await pickName(versions, { title: 'Open this question in' });
  if (!name) return;

  const path = await inStatusBar(
    `Opening ${name}`,
    editor.worker.call('locateVersion', { id, name }),
  );
  await editors.openAt(vscode.Uri.file(path), id, editor.column);
}
