import * as vscode from 'vscode';
import { CRITERIA_INPUTS } from '../../../api';
import type { Editor } from '../../editor/editor';
import { fillForm } from '../prompts/form';
import { plainText } from '../prompts/plain-text';

export async function showCriteria(editor: Editor): Promise<void> {
  const runs = await editor.worker.call('runs', null);
  const suggestions = runs.map(({ name }) => name);
  const options = Object.entries(CRITERIA_INPUTS).map(([name, description]) => ({
    name,
    description,
    default: '',
    suggestions,
  }));

  const typed = await fillForm(
    'Long-context criteria, from runs or scores in percent',
    'Compute',
    options,
    { random: '50' },
  );
  if (!typed) return;

  const pathOf = (value: string) => runs.find(({ name }) => name === value)?.path ?? value;
  const { scores, criteria } = await editor.worker.call(
    'criteria',
    Object.fromEntries(Object.entries(typed).map(([name, value]) => [name, pathOf(value)])),
  );

  const content = [
    '| Criterion | Percent |',
    '| --- | --- |',
    ...criteria.map(({ name, value, lacks }) => {
      const why = lacks.length > 0 ? `needs ${lacks.join(', ')}` : 'undefined';
      return `| ${name} | ${value?.toFixed(1) ?? why} |`;
    }),
    '',
    '| Input | Score | From |',
    '| --- | --- | --- |',
    ...Object.entries(scores).map(([name, score]) => {
      const from = suggestions.includes(typed[name] ?? '')
        ? plainText(typed[name] ?? '').replace(/[|<`]/g, '\\$&')
        : 'stated';
      return `| ${name} | ${score.toFixed(1)} | ${from} |`;
    }),
  ].join('\n');
  await vscode.window.showTextDocument(
    await vscode.workspace.openTextDocument({ language: 'markdown', content }),
  );
}
