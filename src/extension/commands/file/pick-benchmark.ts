import type { Editor } from '../../editor/editor';
import { plainText } from '../prompts/plain-text';
import { pick } from '../prompts/prompts';
import { inStatusBar } from '../prompts/status-bar';

/** Says which benchmark a file's rows belong to, in place of recognising it. The choice is kept with the file. */
export async function pickBenchmark(editor: Editor, argument: unknown): Promise<void> {
  const known = await editor.worker.call('benchmarks', null);
  const choices = [
    { name: '', label: 'As it is recognised', description: '' },
    ...known.map(({ name, title }) => ({
      name,
      label: plainText(title),
      description: plainText(name),
    })),
  ];

  const name =
    typeof argument === 'string'
      ? argument
      : (await pick(choices, { title: 'Read this file as' }))?.name;
  if (name === undefined) return;
  if (!choices.some((choice) => choice.name === name))
    throw new Error(`There is no benchmark "${name}".`);
  await inStatusBar(
    'Reading the file',
    editor.attachFiles({ ...editor.attached, benchmark: name || undefined }),
  );
}
