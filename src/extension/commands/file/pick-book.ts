import * as vscode from 'vscode';
import * as z from 'zod';
import type { Editor } from '../../editor/editor';
import { plainText } from '../prompts/plain-text';

const PICK = 'Pick the book…';

/** The argument is a path for the book of the item on show, or the titles that were not found. */
export async function pickBook(editor: Editor, argument: unknown): Promise<void> {
  const missing = z.array(z.string()).safeParse(argument).data;
  if (missing && !(await agreesToPick(missing))) return;

  const title = missing?.[0] ?? (await editor.worker.call('describe', editor.selection)).book;
  if (title === undefined) throw new Error('This item is not about a book.');
  const path = typeof argument === 'string' ? argument : await browse(title, editor);
  if (!path) return;

  const others = editor.attached.books?.filter((book) => book.title !== title) ?? [];
  await editor.attachFiles({ ...editor.attached, books: [...others, { title, path }] });
}

/** Only the first is asked for, since its folder is then searched for the others. */
async function agreesToPick([title = '', ...others]: string[]): Promise<boolean> {
  const more = others.length > 0 ? ` Other books missing: ${others.length}.` : '';
  const message = plainText(`The book "${title}" was not found beside the file.${more}`);
  return (await vscode.window.showWarningMessage(message, PICK)) === PICK;
}

async function browse(title: string, { uri }: Editor): Promise<string | undefined> {
  const picked = await vscode.window.showOpenDialog({
    title: `The text of ${title}`,
    defaultUri: vscode.Uri.joinPath(uri, '..'),
  });
  return picked?.[0]?.fsPath;
}
