import type { Benchmark } from '../benchmark';
import { reassembling } from '../kit/assembly/regenerator';
import { cuesOf } from './cues';
import { frameOf } from './frame';
import { haystacks } from './generator';
import { haystackOf } from './haystack';
import { locateOutputs } from './outputs';
import { claim, readRow } from './row';
import { samples } from './samples';
import { scorer } from './scoring';
import { solverFor } from './tasks';

export const ruler: Benchmark = {
  name: 'ruler',
  title: 'RULER',
  recognition: { readRow, claim },
  prompting: {
    templates: {},
    prompt: ({ text }) => [{ role: 'user', content: text }],
    retrieval: { contextOf: haystackOf },
  },
  evidence: { solverFor, locate: locateOutputs },
  grading: { scorer },
  tracing: { cuesOf },
  making: { generators: [haystacks], regenerator: reassembling(frameOf), samples },
};
