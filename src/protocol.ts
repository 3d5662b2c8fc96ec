import type { Grounding } from './analysis/grounding';
import type { Range } from './benchmarks/item';
import type { Call, Cancel, Reply } from './envelope';
import type { TextDelta } from './models/model';
import type { Diagnosis } from './pipeline/diagnosis/diagnose';
import type { CheckedReview } from './pipeline/review-book';
import type { Hit, Search } from './pipeline/search';
import type { TraceComparison } from './pipeline/traces';
import type { FromReport, ReportEvent, ReportQueries } from './report-protocol';
import type {
  AttemptView,
  FileProblem,
  HitView,
  ItemView,
  Measure,
  Overview,
  PlacedSpan,
  PromptView,
  RetrievalView,
  RowFilter,
  RowPage,
  RowQuery,
  Side,
  TokenRun,
} from './views';

/** What the webview can ask. It pulls what it shows, and each request can fail or be cancelled. */
export interface Queries extends EditorQueries, ReportQueries {}

export interface EditorQueries {
  overview: { params: null; result: Overview };
  rows: { params: RowQuery; result: RowPage };
  problems: { params: null; result: FileProblem[] };
  /** Its hits come as `found` events with the same id. */
  search: { params: { id: number; search: Search }; result: null };
  /** The position of the row at a place in the file. */
  locate: { params: Hit['place']; result: number };
  item: { params: { position: number }; result: ItemView };
  prompt: { params: Required<TextName>; result: PromptView };
  /** As deflated UTF-8. A string would be turned into JSON and back at each step of its way. */
  text: { params: TextName & Range; result: Uint8Array<ArrayBuffer> };
  measure: { params: TextName; result: Measure };
  tokens: { params: TextName & Range; result: TokenRun };
  /** What an attempt was sent, if it used retrieval; otherwise what BM25 finds. */
  retrieval: { params: { position: number; attempt?: string }; result: RetrievalView };
  reviews: {
    params: { position: number };
    result: { reviews: CheckedReview[]; marked: PlacedSpan[] };
  };
  attempts: { params: { position: number }; result: AttemptView[] };
  /** All that an attempt at the item can be compared with. */
  sides: { params: { position: number }; result: Side[] };
  diff: { params: { position: number; left: string; right: string }; result: TraceComparison };
  grounding: { params: { position: number; attempt: string }; result: Grounding };
  diagnosis: { params: { position: number; attempt?: string; model?: string }; result: Diagnosis };
  stopReading: { params: null; result: null };
  reload: { params: null; result: null };
}

/** An item's own text or, with `promptOf`, the prompt of the attempt with that key. '' is a new attempt. */
export interface TextName {
  position: number;
  promptOf?: string;
}

/** What the webview is told without asking. */
export type ViewEvent =
  | ReportEvent
  | { type: 'overview'; overview: Overview; moved?: Moved }
  | { type: 'found'; id: number; hits: HitView[]; fraction: number }
  | { type: 'runStarted'; run: number; position: number; model: string }
  | { type: 'runText'; run: number; delta: TextDelta }
  | { type: 'runEnded'; run: number; position: number; attempt?: string }
  | ({ type: 'select'; position: number } & Showing)
  | { type: 'diagnosed'; position: number; model?: string }
  | { type: 'goToRound'; round: number }
  | ({ type: 'show' } & Showing)
  | { type: 'action'; action: ViewAction }
  | { type: 'crashed'; message: string };

/** Where the item on screen stood before its file was replaced, and where it stands now. */
export interface Moved {
  from: number;
  to: number;
}

/** The attempt to show, and the one to compare it with, by their keys. */
export interface Showing {
  attempt?: string;
  against?: string;
}

export type ViewAction =
  | 'nextEvidence'
  | 'previousEvidence'
  | 'find'
  | 'filter'
  | 'searchFile'
  | 'toggleTokenBoundaries'
  | 'toggleToolResults'
  | 'togglePrompt'
  | 'showRetrieval'
  | 'toggleList';

/** The palette commands that the webview has buttons for. */
export const VIEW_COMMANDS = [
  'rerunItem',
  'runItems',
  'showReport',
  'cancelRun',
  'rescoreItem',
  'regenerateItem',
  'compareTraces',
  'openTraceDiff',
  'diagnoseItem',
  'probeItem',
  'joinDataset',
  'addResults',
  'mapFields',
  'pickClues',
  'pickBook',
  'rerunWithContext',
  'markValid',
  'markFlawed',
  'tagError',
  'addNote',
  'markPassage',
  'assignLabel',
  'withdrawReview',
  'selectTokenizer',
  'openAsText',
] as const;

export type ViewCommand = (typeof VIEW_COMMANDS)[number];

export type FromView =
  | Call<Queries>
  | Cancel
  | FromReport
  | { type: 'selected'; selection: Selection }
  | { type: 'listed'; listed: Listed }
  | { type: 'notice'; message: string }
  | { type: 'command'; command: ViewCommand }
  | { type: 'openAttempt'; path: string; position: number }
  | { type: 'openVersion'; name: string }
  | { type: 'openLine'; path: string; line: number };

export type ToView = Reply | ViewEvent;

export interface Selection extends Showing {
  position: number;
  /** What is selected in the item's own text. */
  passage?: Range;
}

/** The state of the item list. */
export interface Listed {
  filter: RowFilter;
  /** The positions of the selected items, where there are several. */
  selected: number[];
}
