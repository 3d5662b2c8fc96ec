import { reassembling } from '../assembly/regenerator';
import type { Benchmark } from '../benchmark';
import { cuesOf } from './cues';
import { frameOf } from './frame';
import { haystacks } from './generator';
import { haystackOf } from './haystack';
import { locateOutputs } from './outputs';
import { readRow } from './row';
import { samples } from './samples';
import { scorer } from './scoring';
import { solverFor } from './tasks';

export const ruler: Benchmark = {
  name: 'ruler',
  title: 'RULER',
  recognise: readRow,
  templates: {},
  prompt: ({ text }) => [{ role: 'user', content: text }],
  retrieval: { contextOf: haystackOf },
  solverFor,
  locate: locateOutputs,
  cuesOf,
  scorer,
  generators: [haystacks],
  regenerator: reassembling(frameOf),
  samples,
};
