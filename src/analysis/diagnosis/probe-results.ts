import { join } from 'node:path';
import { scoreAttempt } from '../../benchmarks';
import {
  asReceived,
  formatAnswer,
  groupBy,
  hashOf,
  parseTokenCount,
  traceOf,
  wasCutByServer,
  type Status,
} from '../../core';
import { identityOf, type Sample } from '../../datasets';
import { homeOf, logName, logsIn, PROBES } from '../../files';
import { readRunFile, type RunRecord } from '../../formats';
import { splitModelId } from '../../models';
import { responseCutOf } from '../caveats';
import type { Grounder } from '../grounding';
import { endsOnGold, lastLineOf } from './undeclared';

export interface ProbeResult {
  kind: (typeof KINDS)[number];
  /** The depth or the length, for a probe of the sweep. */
  value: string;
  label: string;
  /** The length of its prompt. */
  tokens?: number;
  /** The attempts that count: each complete, and a sample of its own. */
  trials: Trial[];
  /** Those that failed, were cut, or are copies made at temperature 0. */
  discarded: Trial[];
}

export interface Trial {
  /** Leniently, so that a fault of format is not taken for one of reading. */
  isRight: boolean;
  status: Status;
  answer: string;
  citesEvidence: boolean;
  /** The run file, and the attempt's position in it. */
  path: string;
  position: number;
}

export interface Probed {
  model: string;
  probes: ProbeResult[];
  /** The first complete attempt at the item as it is. */
  first?: RunRecord;
}

const KINDS = ['original', 'alone', 'removed', 'depth', 'length'] as const;
const ANSWER_LENGTH = 60;

/** Probes are kept apart from runs, whose scores they would drag down. An item that changes gets a new folder. */
export function probeFolderOf({ item, source }: Sample, storageFolder?: string): string {
  const name = logName(source.entry.id.slice(0, 60)).replace(/\.jsonl$/, '');
  return join(
    homeOf(source.file.path, storageFolder),
    PROBES,
    `${name}-${hashOf(identityOf(item)).slice(0, 8)}`,
  );
}

/** What a model's probes of an item have shown so far. Without a model, those of the last one probed. */
export async function readProbes(
  folder: string,
  itemId: string,
  grounder: Grounder,
  model?: string,
): Promise<Probed | undefined> {
  const saved: { record: RunRecord; path: string; position: number }[] = [];
  for (const path of await logsIn(folder)) {
    let position = 0;
    for await (const record of readRunFile(path))
      saved.push({ record: asReceived(record), path, position: position++ });
  }

  const wanted = saved.filter(
    ({ record }) => model === undefined || namesModel(model, record.model),
  );
  const latest = wanted
    .toSorted((a, b) => a.record.startedAt.localeCompare(b.record.startedAt))
    .at(-1)?.record;
  if (!latest) return undefined;

  const settingsOf = (record: RunRecord) =>
    JSON.stringify([record.model, { ...record.settings, tokenizer: '' }]);
  const alike = wanted.filter(({ record }) => settingsOf(record) === settingsOf(latest));

  const probes: ProbeResult[] = [];
  for (const attempts of groupBy(alike, ({ record }) => probeOf(record, itemId).label).values()) {
    const [{ record: first } = { record: latest }] = attempts;
    const result: ProbeResult = {
      ...probeOf(first, itemId),
      tokens: first.countedTokens,
      trials: [],
      discarded: [],
    };

    for (const [turn, { record, ...place }] of attempts.entries()) {
      const isCopy =
        record.settings.temperature === 0 &&
        attempts.findIndex((other) => traceOf(other.record) === traceOf(record)) < turn;
      const { trial, isWhole } = await trialOf(
        record,
        result.kind === 'alone' ? grounder : undefined,
      );
      (isWhole && !isCopy ? result.trials : result.discarded).push({ ...trial, ...place });
    }
    probes.push(result);
  }

  const orderOf = ({ value }: ProbeResult) => parseTokenCount(value) ?? (parseFloat(value) || 0);
  probes.sort((a, b) => KINDS.indexOf(a.kind) - KINDS.indexOf(b.kind) || orderOf(a) - orderOf(b));
  const first = alike.find(
    ({ record }) => record.error === undefined && probeOf(record, itemId).kind === 'original',
  )?.record;
  return { model: latest.model, probes, first };
}

/** Other tools' files name a model without its provider. */
export function namesModel(name: string, id: string): boolean {
  return name === id || name === splitModelId(id).name;
}

function probeOf(
  { id, context }: RunRecord,
  itemId: string,
): Pick<ProbeResult, 'kind' | 'value' | 'label'> {
  const [, change, value = ''] = /^~(\w+)=([^~#]+)/.exec(id.slice(itemId.length)) ?? [];
  if (change === 'depth')
    return { kind: change, value: `${value}%`, label: `Evidence at depth ${value}%` };
  if (change === 'length') return { kind: change, value, label: `Cut to ${value} tokens` };
  if (value === 'alone' || value === 'removed')
    return { kind: value, value: '', label: `Evidence ${value}` };
  return context?.strategy === 'none'
    ? { kind: 'removed', value: '', label: 'No context' }
    : { kind: 'original', value: '', label: 'The item as it is' };
}

async function trialOf(record: RunRecord, grounder?: Grounder) {
  const scoring = await scoreAttempt(record, record);
  const { score, status, extracted } = scoring.lenient;
  const isRight = score === 1 || endsOnGold(record, scoring, record.gold);
  const said =
    status === 'unparsed' || extracted === null
      ? lastLineOf(record.response)
      : formatAnswer(extracted);
  const answer = said.length > ANSWER_LENGTH ? `${said.slice(0, ANSWER_LENGTH)}…` : said;

  const { mentioned = [], unmentioned = [] } = grounder?.ground(traceOf(record)) ?? {};
  const isCut =
    !isRight && (wasCutByServer(record) || responseCutOf(record, scoring) !== undefined);
  return {
    trial: {
      isRight,
      status: isRight ? 'correct' : status,
      answer,
      citesEvidence: mentioned.length > unmentioned.length,
    },
    isWhole: record.error === undefined && !isCut,
  };
}
