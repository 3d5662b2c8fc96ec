import { reassembling } from '../assembly/regenerator';
import type { Benchmark } from '../benchmark';
import { startOfQuestion } from '../row-fields';
import { promptedBy } from '../template';
import { chanceOf } from './chance';
import { frameOf } from './frame';
import template from './prompt.txt?raw';
import { readRow } from './row';
import { samples } from './samples';
import { SARC_TEMPLATES } from './sarc-triples/generator';
import { scorer } from './scoring';
import { solverFor, TASKS } from './tasks';

const { prompt, templates } = promptedBy('bbeh', template);

export const bbeh: Benchmark = {
  name: 'bbeh',
  title: 'BBEH',
  recognise: readRow,
  prompt,
  templates: { ...templates, ...SARC_TEMPLATES },
  retrieval: {
    contextOf: ({ text, question }) => ({
      start: 0,
      end: text.slice(0, startOfQuestion(text, question)).trimEnd().length,
    }),
  },
  solverFor,
  locate: (item) => TASKS.get(item.task)?.locate?.(item) ?? [],
  cuesOf: (spanText, task) => TASKS.get(task)?.cuesOf?.(spanText),
  accountFor: ({ task, text }, answer, stepsWith) =>
    /^\d+$/.test(String(answer))
      ? TASKS.get(task)?.accountFor?.(text, Number(answer), stepsWith)
      : undefined,
  chanceOf,
  scorer,
  asksForCount: ({ task, question }) => TASKS.get(task)?.asksForCount?.(question) ?? false,
  generators: [...TASKS.values()].map(({ generator }) => generator),
  regenerator: reassembling(frameOf),
  samples,
};
