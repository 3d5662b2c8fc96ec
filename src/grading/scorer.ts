import type { Answer, Status, Verdict } from '../core';

/** Judges a response by its gold answer. It may take its time, as a model that judges does. */
export interface Scorer {
  /** Set where the real rules are not known. A verdict in the file then counts as the official one. */
  isStandIn?: boolean;
  /** The benchmark's own rules, quirks included. */
  official(response: string, key: AnswerKey): Verdict | Promise<Verdict>;
  /** What a person would take the response to say. It is given the response without reasoning. */
  lenient(response: string, key: AnswerKey): Verdict | Promise<Verdict>;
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
