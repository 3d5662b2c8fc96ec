import * as z from 'zod';
import type { Random } from '../../kit/random';
import type { Condition, Judgement } from './game';

const probability = z.number().min(0).max(1);

/** The paper's five controls on how imperfectly the agent plays. */
export const behaviourSchema = z.object({
  history_window: z.int().min(1),
  forget_history_prob: probability,
  mask_prob: probability,
  max_mask_sections: z.int().min(0),
  epsilon: probability,
});

export type Behaviour = z.infer<typeof behaviourSchema>;

/** The simulated player's memory, and the queries that it makes from it. */
export class Agent {
  /** What each of the latest rounds taught it, oldest first. */
  private memory: Condition[][] = [];

  constructor(
    private readonly behaviour: Behaviour,
    private readonly random: Random,
  ) {}

  learn(judgements: Judgement[]): void {
    const { history_window: window, forget_history_prob: forgetting } = this.behaviour;
    const remembered = this.memory.map((batch) =>
      batch.filter(() => !this.random.chance(forgetting)),
    );
    this.memory = [...remembered, judgements.map(conditionFrom)].slice(-window);
  }

  /** All of them are true of the target, so the target is in every tool result. */
  conditions(): Condition[] {
    const attended = this.withoutMaskedSections(this.memory.flat());
    if (!this.random.chance(this.behaviour.epsilon)) return attended;

    // Exploring, it only rules out what it knows to be wrong.
    const relaxed = attended.filter((condition) => condition.type === 'value' && condition.exclude);
    return relaxed.length > 0 ? relaxed : this.random.sample(attended, 1);
  }

  private withoutMaskedSections(conditions: Condition[]): Condition[] {
    const sections = [...new Set(conditions.map(({ section }) => section))];
    const most = Math.min(this.behaviour.max_mask_sections, sections.length - 1);
    if (most < 1 || !this.random.chance(this.behaviour.mask_prob)) return conditions;

    const hidden = this.random.sample(sections, 1 + this.random.below(most));
    return conditions.filter(({ section }) => !hidden.includes(section));
  }
}

function conditionFrom({ section, value, outcome }: Judgement): Condition {
  if (typeof value === 'string') {
    return { section, type: 'value', values: [value], exclude: outcome !== 'correct' };
  }
  return { section, type: 'numeric', comparator: comparatorFor(outcome), threshold: value };
}

/** A guess that was above the target says that the target is less. */
function comparatorFor(outcome: Judgement['outcome']): '==' | '<' | '>' {
  if (outcome === 'correct') return '==';
  return outcome === 'above' ? '<' : '>';
}
