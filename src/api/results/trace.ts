import { caveatOn, groundAttempt, Grounder, type Grounding } from '../../analysis';
import { inspect, scoreAttempt } from '../../benchmarks';
import { InputError, traceOf, type Range, type Status } from '../../core';
import { withDataset, type OpenOptions } from '../open';
import type { Task } from '../task';

export interface GroundedTrace extends Omit<Grounding, 'unfound'> {
  id: string;
  status: Status;
  trace: string;
  caveat: string | null;
  unfound: (Range & { label: string })[];
}

/** What the latest attempt at an item mentions of its context, and what it does not. Spans are into `text`. */
export function trace(
  path: string,
  options: OpenOptions & { item: string },
  task: Task = {},
): Promise<{ grounded: GroundedTrace; text: string }> {
  return withDataset(path, options, task, async (dataset) => {
    const { item, attempt } = await dataset.read(dataset.find(options.item));
    if (!attempt)
      throw new InputError(`${path} has no response to item ${item.id}. Give a result file.`);
    if (item.text === '')
      throw new InputError(
        `Item ${item.id} has no text to link to. Give its dataset with --dataset.`,
      );

    const scoring = await scoreAttempt(attempt, item);
    const text = traceOf(attempt);
    const grounding = groundAttempt(new Grounder(item, inspect(item).spans), attempt, scoring);
    const unfound = grounding.unfound.map((range) => ({
      ...range,
      label: text.slice(range.start, range.end),
    }));
    const caveat = caveatOn(attempt, scoring) ?? null;

    const grounded = {
      id: item.id,
      status: scoring.official.status,
      trace: text,
      caveat,
      ...grounding,
      unfound,
    };
    return { grounded, text: item.text };
  });
}
