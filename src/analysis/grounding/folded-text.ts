import type { Range } from '../../core';

const CHECKPOINT_EVERY = 1024;

let foldings: Uint16Array | undefined;

/** A text as its letters and digits in lower case, so that a quote is found however it is spaced or marked up. */
export class FoldedText {
  readonly letters: string;
  /** The offset in the text of every 1,024th letter. An offset for each would take 60 MB. */
  private readonly checkpoints: number[] = [];

  constructor(private readonly text: string) {
    const table = (foldings ??= foldingTable());
    const units = new Uint16Array(text.length);
    let length = 0;

    for (let at = 0; at < text.length; at++) {
      const unit = table[text.charCodeAt(at)] ?? 0;
      if (unit === 0) continue;
      if (length % CHECKPOINT_EVERY === 0) this.checkpoints.push(at);
      units[length++] = unit;
    }
    this.letters = Buffer.from(units.buffer, 0, 2 * length).toString('utf16le');
  }

  /** The first place that has some letters, as a range of the text. */
  find(letters: string): Range | undefined {
    const at = this.letters.indexOf(letters);
    return at === -1
      ? undefined
      : { start: this.offsetOf(at), end: this.offsetOf(at + letters.length - 1) + 1 };
  }

  private offsetOf(letter: number): number {
    let at = this.checkpoints[Math.floor(letter / CHECKPOINT_EVERY)] ?? 0;
    for (let left = letter % CHECKPOINT_EVERY; left > 0;)
      if (foldings?.[this.text.charCodeAt(++at)]) left--;
    return at;
  }
}

function foldingTable(): Uint16Array {
  return Uint16Array.from({ length: 0x10000 }, (_, unit) => {
    const character = String.fromCharCode(unit);
    return /[\p{L}\p{N}\p{Cs}]/u.test(character) ? character.toLowerCase().charCodeAt(0) : 0;
  });
}
