import * as vscode from 'vscode';
import { titleOf, TOKENIZER_NAMES } from '../../../api';
import { readPreferences, writeSetting } from '../../settings';
import { plainText } from '../prompts/plain-text';
import { pick } from '../prompts/prompts';

export async function selectTokenizer(): Promise<void> {
  const current = readPreferences().tokenizer;
  const known = [...new Set([...TOKENIZER_NAMES, current])].map((name) => ({
    name,
    label: plainText(titleOf(name)),
    description: name === current ? 'in use' : undefined,
  }));
  const other = { name: undefined, label: "$(folder-opened) A model's tokenizer.json…" };

  const choice = await pick([...known, other], {
    title: 'Count tokens with',
  });
  const name = choice && (choice.name ?? (await browse()));
  if (name) await writeSetting('tokenizer', name);
}

async function browse(): Promise<string | undefined> {
  const picked = await vscode.window.showOpenDialog({
    title: "A model's tokenizer.json",
    filters: { JSON: ['json'] },
  });
  return picked?.[0]?.fsPath;
}
