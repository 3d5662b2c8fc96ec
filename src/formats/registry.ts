import { Registry } from '../core';
import { batch } from './batch';
import type { Format } from './format';
import { inputTarget } from './input-target';
import { inspectLog } from './inspect';
import { lmEval } from './lm-eval';
import { mapped } from './mapped';
import { needleInAHaystack } from './niah';
import { openCompass } from './opencompass';
import { plain } from './plain';

/** The first format that reads a record has it. */
export const FORMATS = new Registry<Format>('format', [
  mapped,
  lmEval,
  inspectLog,
  openCompass,
  batch,
  needleInAHaystack,
  inputTarget,
  plain,
]);
