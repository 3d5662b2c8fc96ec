import * as vscode from 'vscode';
import * as z from 'zod';
import {
  CHANGE_NAMES,
  parseChanges,
  type Offer,
  type TypedChanges,
  type Variant,
} from '../../../api';
import { messageOf } from '../../../core';
import type { Editor } from '../../editor/editor';
import type { EditorProvider } from '../../editor/provider';
import { resolvePath } from '../../settings';
import { plainText } from '../prompts/plain-text';
import { askText, pick, pickName } from '../prompts/prompts';
import { inStatusBar } from '../prompts/status-bar';

const changesSchema = z.partialRecord(z.enum(CHANGE_NAMES), z.coerce.string());

/** Makes a variant of the item on show, and opens it beside the original. */
export async function regenerateItem(
  editor: Editor,
  editors: EditorProvider,
  argument: unknown,
): Promise<Variant | undefined> {
  const { position } = editor.selection;
  const { id, offers } = await editor.worker.call('describe', { position });
  if (typeof offers === 'string') throw new Error(`Item ${id} cannot be regenerated. ${offers}`);

  const make = (changes: TypedChanges) =>
    inStatusBar('Making the variant', editor.worker.call('regenerate', { position, changes }));

  let changes = changesSchema.safeParse(argument).data ?? (await askForChange(id, offers));
  while (changes) {
    const made = await make(changes);
    if ('path' in made) {
      if (made.warning) void vscode.window.showWarningMessage(made.warning);
      await editors.openAt(vscode.Uri.file(made.path), made.id, vscode.ViewColumn.Beside);
      return made;
    }

    const remedy = await askForFiller(made.shortage);
    changes = remedy && { ...changes, ...remedy };
  }
  return undefined;
}

async function askForFiller(shortage: string): Promise<TypedChanges | undefined> {
  const [corpus, repeat] = ['Take filler from a corpus…', 'Let the filler repeat'];
  const choice = await pickName([corpus, repeat], {
    title: 'Too little filler',
    placeHolder: shortage,
  });
  if (choice !== corpus) return choice === repeat ? { repeat: 'true' } : undefined;

  const path = await askText({
    title: 'Corpus',
    prompt: 'The path of a folder of text files, or of a file of records with a "text" field',
  });
  return path ? { filler: resolvePath(path) } : undefined;
}

async function askForChange(id: string, offers: Offer[]): Promise<TypedChanges | undefined> {
  const choices = offers.map((offer) => ({
    offer,
    label: offer.prompt ? `${offer.label}…` : offer.label,
  }));
  const choice = await pick(choices, {
    title: plainText(`Regenerate item ${id} with`),
  });
  if (!choice) return undefined;

  const { change, label, prompt, value } = choice.offer;
  if (!prompt) return { [change]: value };

  const typed = await askText({
    title: label,
    prompt,
    value,
    validateInput(text) {
      try {
        parseChanges({ [change]: text });
        return undefined;
      } catch (error) {
        return plainText(messageOf(error));
      }
    },
  });
  return typed === undefined ? undefined : { [change]: typed };
}
