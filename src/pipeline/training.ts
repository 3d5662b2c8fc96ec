import { resolve } from 'node:path';
import type { Templates } from '../benchmarks/template';
import { writeMessage } from '../benchmarks/chat';
import { benchmarkNamed } from '../benchmarks/registry';
import { InputError } from '../files/errors';
import { refuseToReplace, writeRows } from '../files/new-file';
import type { ContextChooser } from './context';
import { promptFor } from './prompt';
import type { Study } from './study';

export interface TrainingExport {
  path: string;
  rows: number;
  unlabelled: number;
}

/** Writes each labelled row as a conversation to train on: its prompt, and the right closing line. */
export async function exportTraining(
  study: Study,
  out: string,
  chooser: ContextChooser,
  templates: Templates,
): Promise<TrainingExport> {
  const { title, declare } = benchmarkNamed(study.benchmark);
  if (!declare) throw new InputError(`${title} has no training split.`);
  refuseToReplace(out);

  const { entries, path } = study.file;
  const labelled = entries.filter((entry) => study.identify(entry).gold !== undefined);
  if (labelled.length === 0) throw new InputError(`${path} has no labelled row.`);

  async function* conversations(answerTo: NonNullable<typeof declare>) {
    for (const entry of labelled) {
      const subject = await study.read(entry);
      const { messages } = await promptFor(
        subject.item,
        await chooser.choose(subject),
        templates,
        chooser.shots,
      );
      yield {
        messages: [
          ...messages.map(writeMessage),
          { role: 'assistant', content: answerTo(subject.item) },
        ],
      };
    }
  }

  await writeRows(out, conversations(declare));
  return {
    path: resolve(out),
    rows: labelled.length,
    unlabelled: entries.length - labelled.length,
  };
}
