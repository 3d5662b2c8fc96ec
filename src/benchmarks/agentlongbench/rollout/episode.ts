import type { Message } from '../../../core';
import type { Tokenizer } from '../../../tokens';
import { Masker } from '../masking';
import { roundText, systemText } from '../render';
import type { Setting } from '../setting';
import type { Catalogue } from './catalogue';
import type { Round } from './game';
import { messagesOf, RULES } from './messages';

interface Written {
  round: Round;
  messages: Message[];
  tokens: number;
}

/** A transcript as it is written, round by round, with its exact length in tokens. */
export class Episode {
  readonly masker: Masker | undefined;
  readonly count: (text: string) => number;
  tokens: number;

  private readonly rules: Message;
  private readonly written: Written[] = [];

  constructor(
    private readonly catalogue: Catalogue,
    private readonly setting: Setting,
    tokenizer: Tokenizer,
  ) {
    const ids = new Map(catalogue.profiles.map(({ name, id }) => [name, id]));
    const sections = catalogue.sections.map(({ name }) => name);
    this.masker = setting.isMasked ? new Masker(ids, sections) : undefined;
    this.count = tokenizer.counter();
    this.rules = this.masked(RULES);
    this.tokens = this.count(systemText([this.rules]));
  }

  get length(): number {
    return this.written.length;
  }

  get rounds(): Round[] {
    return this.written.map(({ round }) => round);
  }

  get messages(): Message[] {
    return [this.rules, ...this.written.flatMap(({ messages }) => messages)];
  }

  get longestRound(): number {
    return this.written.reduce((most, { tokens }) => Math.max(most, tokens), 0);
  }

  push(round: Round): void {
    const messages = messagesOf(round, this.catalogue, this.setting.isVerbose).map((each) =>
      this.masked(each),
    );
    const tokens = this.count(roundText({ number: round.number, messages }));
    this.written.push({ round, messages, tokens });
    this.tokens += tokens;
  }

  pop(): void {
    this.tokens -= this.written.pop()?.tokens ?? 0;
  }

  private masked(message: Message): Message {
    return this.masker?.message(message) ?? message;
  }
}
