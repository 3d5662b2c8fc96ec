import { endOfLastMatch, rangeOf, type Span } from '../../../core';
import { stuck, type Solution, type Step } from '../../benchmark';
import type { Task } from './task';

const ASSIGNMENT = /\bVAR (\w+) = (?:VAR (\w+)|(\w+))/g;

export const variableTracking: Task = {
  family: 'vt',
  question: /Find all variables that are assigned the value (\w+)[^.\n]*\./g,
  solve,
};

function solve(context: string, [, value = '']: RegExpExecArray): Solution {
  // The item's own context starts after the question of the worked example, if it has one.
  const from = endOfLastMatch(context, variableTracking.question) ?? 0;
  const holders = new Set<string>();
  const steps: Step[] = [];
  const spans: Span[] = [];

  for (const assignment of context.slice(from).matchAll(ASSIGNMENT)) {
    const [statement, name = '', source, literal] = assignment;
    const at = rangeOf(assignment, from);
    const isInChain = source === undefined ? literal === value : holders.has(source);
    if (isInChain) {
      holders.add(name);
      steps.push({ text: `${name} gets ${value}${source ? ` from ${source}` : ''}.`, at });
    }
    const kind = isInChain ? 'evidence' : 'distractor';
    spans.push({ ...at, kind, label: statement, source: 'derived' });
  }

  if (holders.size === 0) return stuck(`No variable in the text is assigned ${value}.`);
  return { status: 'solved', answer: [...holders], steps, spans };
}
