import type { MessagePort } from 'node:worker_threads';
import type { Label } from '../../benchmarks/benchmark';
import type { FieldMap } from '../../benchmarks/field-map';
import type { Offer } from '../../benchmarks/generation';
import type { Range } from '../../benchmarks/item';
import type { BaselineKind } from '../../models/baseline';
import type { TypedChanges } from '../../pipeline/changes';
import type { ContextPlan, RetrievalSettings } from '../../pipeline/context';
import type { CriteriaReport, TypedScores } from '../../pipeline/criteria';
import type { Exported } from '../../pipeline/export';
import type { Variant } from '../../pipeline/regenerate';
import type { Cost } from '../../pipeline/runs/cost';
import type { MethodSpec } from '../../pipeline/runs/request';
import type { Joins } from '../../pipeline/study';
import type { TrainingExport } from '../../pipeline/training';
import type { Listed, Queries } from '../../protocol';
import type { Pair } from '../../report-protocol';
import type { Strategy } from '../../results/sent-context';
import type { Remark, Review } from '../../reviews/review';
import type { TokenizerName } from '../../tokens/names';
import type { AttemptView, Overview } from '../../views';

/** What only the extension host can ask of the worker: whatever reads other files, or writes. */
export interface Tasks {
  configure: { params: Preferences; result: null };
  /** Resolves once the file is indexed and joined. */
  describe: { params: { position: number }; result: Description };
  fields: { params: null; result: { names: string[]; map: FieldMap } };
  mapFields: { params: FieldMap; result: null };
  find: { params: { id: string }; result: number };
  /** Leaves things as they were if one of the files cannot be used. */
  setCompanions: { params: Companions; result: null };
  /** Reads again any file that has changed, and scores an item's attempts afresh. */
  rescore: { params: { position: number }; result: AttemptView[] };
  /** The positions of the items that are selected, that pass the filter, and of all. */
  scopes: {
    params: Listed & { position: number };
    result: Record<'selected' | 'filtered' | 'all', number[]>;
  };
  sides: Queries['sides'];
  traces: { params: Queries['diff']['params']; result: { run: string; trace: string }[] };
  diagnose: Queries['diagnosis'];
  price: { params: RunTask; result: Price };
  /** Nothing when the run was cancelled before any text. */
  run: { params: RunTask; result: AttemptView | undefined };
  regenerate: {
    params: { position: number; changes: TypedChanges };
    result: Variant | { shortage: string };
  };
  /** The file in which an item stands in another version. */
  locateVersion: { params: { id: string; name: string }; result: string };
  /** The result files that are open with this one, and this one too if it is one. */
  runs: { params: null; result: Overview['runs'] };
  export: { params: { run: string; out: string }; result: Exported };
  exportTraining: {
    params: { out: string; plan: ContextPlan; templateFolder?: string };
    result: TrainingExport;
  };
  criteria: { params: TypedScores; result: CriteriaReport };
  passage: { params: { position: number } & Range; result: string };
  review: {
    params: { position: number; attempt?: string; reviewer: string; remark: Remark };
    result: null;
  };
  withdrawReview: { params: { position: number; review: Review }; result: null };
  close: { params: null; result: null };
}

export interface ReportTasks extends Pick<Tasks, 'close'> {
  exportReport: { params: { pair?: Pair; path: string }; result: null };
}

export interface WorkerSetup {
  path: string;
  preferences: Preferences;
  companions: Companions;
  /** Carries the webview's queries and events. The host only relays them. */
  viewPort: MessagePort;
}

export interface Preferences {
  tokenizer: TokenizerName;
  encoding?: string;
  storageFolder?: string;
  templateFolder?: string;
  retrieval: RetrievalSettings;
}

/** The files that the user has opened together with this one. */
export interface Companions extends Joins {
  results: string[];
  reviews?: string[];
}

export interface Description {
  id: string;
  baselines: BaselineKind[];
  /** Why the item cannot be sent to any model. */
  obstacle?: string;
  /** The ways to make a variant of it, or why there is none. */
  offers: Offer[] | string;
  versions: string[];
  takesClues: boolean;
  rounds: number[];
  strategies: Strategy[];
  labels: Label[];
  book?: string;
  reviews: Review[];
  attempts: AttemptView[];
}

export interface RunTask extends MethodSpec {
  position: number;
}

export type Price = { cost: Cost } | { tooLong: string };
