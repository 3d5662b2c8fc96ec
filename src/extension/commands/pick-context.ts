import * as vscode from 'vscode';
import { ANY_SERVER, SERVICES } from '../../models/services';
import type { ContextPlan } from '../../pipeline/context';
import type { Strategy } from '../../results/sent-context';
import type { Editor } from '../editor/editor';
import { readEmbeddingModel, readModels, readPreferences } from '../settings';
import { specOf } from './added-models';
import { pickDataFile } from './pick-file';
import { plainText } from './plain-text';
import { pick } from './prompts';

const LABELS: Record<Strategy, string> = {
  whole: 'The whole context',
  rag: 'Retrieved chunks (RAG)',
  none: 'No context',
  'many-shot': 'Many-shot',
};

export async function pickStrategy(
  title: string,
  strategies: Strategy[],
): Promise<Strategy | undefined> {
  const descriptions: Partial<Record<Strategy, string>> = {
    rag: plainText(
      `ranked by ${readEmbeddingModel() ?? 'BM25'}; see the needlepoint.retrieval settings`,
    ),
    'many-shot': 'labelled rows from a training split, and no context',
  };
  const choices = strategies.map((strategy) => ({
    strategy,
    label: LABELS[strategy],
    description: descriptions[strategy],
  }));
  return (await pick(choices, { title: plainText(title) }))?.strategy;
}

/** Completes a strategy from the settings, and asks for what they lack. Nothing if dismissed. */
export async function planFor(
  strategy: Strategy,
  editor: Editor,
  secrets: vscode.SecretStorage,
): Promise<ContextPlan | undefined> {
  const { retrieval, tokenizer, storageFolder } = readPreferences();
  const plan = { strategy, ...retrieval, tokenizer, storageFolder };

  if (strategy === 'many-shot') {
    const shots = await pickDataFile('Take the examples from', editor.uri, { offersItself: true });
    return shots && { ...plan, shots: shots.fsPath };
  }

  const name = strategy === 'rag' ? readEmbeddingModel() : undefined;
  if (!name) return plan;

  const added = readModels().find(
    (model) => model.name === name && SERVICES.get(model.provider)?.protocol === 'openai',
  );
  if (added)
    return {
      ...plan,
      embedder: { ...(await specOf(added, secrets)), id: `${ANY_SERVER}/${name}` },
    };
  throw new Error(
    `The embedding model "${name}" has not been added. Use "Add model…", or clear needlepoint.retrieval.embeddingModel.`,
  );
}
