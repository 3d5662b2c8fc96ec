import type { Json, JsonObject } from '../files/json';
import type { Account, Cue, StepsWith } from './cues';
import type { Generator, Regenerator } from './generation';
import type { Answer, Item, Mark, Message, Quote, Range, Span } from './item';
import type { Reported } from './reported';
import type { Sample } from './sample';
import type { Templates } from './template';
import type { Status, Verdict } from './verdict';

/** All that Needlepoint knows of one benchmark. */
export interface Benchmark {
  /** The name in JSON output and in run files. */
  name: string;
  title: string;
  /** Reads a record as one of this benchmark's rows, if it is one. */
  recognise(record: Json, path: string): Recognised | undefined;
  /** Our prompt templates by name. A user's template folder can override each. */
  templates: Templates;
  /** What to send for an item without a prompt of its own. Nothing when it cannot be run. */
  prompt(item: Item, overrides: Templates, shots?: Item[]): Message[] | undefined;
  /** The line that a right response ends with. With it, rows can be shots and training data. */
  declare?: (item: Item) => string;
  retrieval?: Retrieval;
  /** The paper's sampling temperature. The user's own setting outranks it. */
  temperature?: number;
  solverFor(task: string): Solver | undefined;
  /** Evidence for an item in which no solver found any. Unlike a solver, this may read gold. */
  locate?(item: Item): Span[];
  marks?(item: Item): Mark[];
  /** How a trace would mention a span with this text. Nothing leaves that to the span's wording. */
  cuesOf?(spanText: string, task: string): Cue[] | undefined;
  accountFor?(item: Item, wrongAnswer: Answer, stepsWith: StepsWith): Account | undefined;
  /** How likely a guess is to be right, where the item's options do not say. */
  chanceOf?(item: Item): number | undefined;
  /** For each of an item's options, a response that declares it. With these, the random baseline can run. */
  guessesAt?(item: Pick<Item, 'question' | 'choices'>): string[];
  scorer?: Scorer;
  /** Whether an item's answer is a count of things, so that a wrong one has counted too many or too few. */
  asksForCount?(item: Item): boolean;
  /** An attempt as a row of the benchmark's own prediction files. */
  toPrediction?(item: Item, response: string, verdict: Verdict): JsonObject;
  /** The labels that a reviewer can give a row, in the order in which to consider them. */
  labels?: Label[];
  versions?: Versions;
  generators?: Generator[];
  regenerator?: Regenerator;
  samples?: Sample[];
}

export interface Retrieval {
  /** The part of the text that is cut into chunks. The instruction and the question are outside it. */
  contextOf(item: Item): Range;
  /** By default, the question. */
  queryOf?(item: Item): string;
  topK?: number;
  /** Whether a run retrieves unless it is told otherwise. */
  isUsual?: boolean;
}

export interface Label {
  name: string;
  question: string;
}

/** For a benchmark whose files hold the same questions in several forms. */
export interface Versions {
  beside(path: string): Promise<Version[]>;
  /** The version whose rows give the evidence of all the others. */
  withClues: string;
  cluesIn(item: Pick<Item, 'text' | 'sections' | 'quotes'>): Quote[];
}

export interface Version {
  name: string;
  /** Its shards. */
  paths: string[];
}

export interface Recognised extends Omit<Item, 'id' | 'benchmark'> {
  id?: string;
  /** The numbering to which the row belongs, where numbers start afresh with each task. */
  series?: string;
  /** The row's number in that series, where its id is more than that. */
  number?: string;
  /** For a row that reports an attempt in a form of its own. */
  attempt?: Reported;
}

/** What a solver may read: what a model is sent, and never the gold answer. */
export type Puzzle = Pick<Item, 'benchmark' | 'task' | 'variant' | 'text' | 'sections' | 'given'>;

export interface Solver {
  solve(puzzle: Puzzle): Solution;
  /** The closing line of a response, in the form that the benchmark's scorer reads. */
  declare(answer: Answer): string;
  /** Whether a derived answer is the gold answer. */
  agrees(derived: Answer, gold: Answer): boolean;
}

export type Solution = { steps: Step[]; spans: Span[] } & (
  | { status: 'solved'; answer: Answer; note?: string; alternatives?: Alternative[] }
  // A baseline answers with the guess. The audit never does.
  | { status: 'stuck'; reason: string; guess?: Answer }
);

/** The answer under another reading of the benchmark's rules. */
export interface Alternative {
  answer: Answer;
  /** Whether gold that fits only this reading still agrees. */
  isAccepted: boolean;
  /** What the audit says when it does. */
  note: string;
}

/** One step of a derivation, with the text on which it rests. */
export interface Step {
  text: string;
  at?: Range;
}

export function stuck(reason: string): Solution {
  return { status: 'stuck', reason, steps: [], spans: [] };
}

export interface Scorer {
  /** Set where the real rules are not known. A verdict in the file then counts as the official one. */
  isStandIn?: boolean;
  /** The benchmark's own rules, quirks included. */
  official(response: string, key: AnswerKey): Verdict;
  /** What a person would take the response to say. It is given the response without reasoning. */
  lenient(response: string, key: AnswerKey): Verdict;
  /** The official verdict on an answer that the tool which wrote the file had already extracted. */
  ofPrediction?(prediction: Answer | null, key: AnswerKey): Verdict;
  /** The benchmark's main figure, where that is not the mean score. */
  headline?: { name: string; of(scores: TaskScore[]): number };
  /** Figures beside the main one. */
  metrics?(scores: TaskScore[]): Record<string, number>;
}

export interface AnswerKey {
  task: string;
  variant?: string;
  gold: Answer;
  question?: string;
}

export interface TaskScore {
  task: string;
  gold: Answer | null;
  status: Status;
  score: number;
}
