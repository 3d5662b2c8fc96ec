import type { Random } from '../../kit/random';
import { Agent, type Behaviour } from './agent';
import type { Catalogue, Profile } from './catalogue';
import { judge, merge, search, type Condition, type Round } from './game';

/** One game. The agent never names the target, so it can go on for any number of rounds. */
export class Play {
  readonly target: Profile;
  private readonly agent: Agent;

  constructor(
    private readonly catalogue: Catalogue,
    behaviour: Behaviour,
    private readonly random: Random,
  ) {
    this.agent = new Agent(behaviour, random);
    this.target = random.one(catalogue.profiles);
  }

  /** Plays a round. `steer` may change the conditions that the agent would query by. */
  round(number: number, steer = (conditions: Condition[]) => conditions): Round {
    const result =
      number === 1 ? undefined : search(this.catalogue, merge(steer(this.agent.conditions())));
    const others = (profiles: Profile[] = []) =>
      profiles.filter((profile) => profile !== this.target);
    const guess =
      this.random.pick(others(result?.matches)) ?? this.random.one(others(this.catalogue.profiles));

    const judgements = judge(guess, this.target);
    this.agent.learn(judgements);
    return { number, search: result, guess, judgements };
  }
}
