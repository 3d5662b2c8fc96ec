import { formatAnswer } from '../benchmarks/item';
import { count, percent } from '../files/wording';
import { inspect } from '../pipeline/inspect';
import { aclOf, placeSpan } from '../pipeline/measure';
import type { TokenizerName } from '../tokens/names';
import { withStudy, type CommonOptions } from './open';
import { print, printJson, printTable } from './output';

interface ShowOptions extends CommonOptions {
  item: string;
  tokenizer: TokenizerName;
}

export function show(path: string, options: ShowOptions): Promise<void> {
  return withStudy(path, options, async (study) => {
    const { item, indexed } = await study.read(study.find(options.item));
    const { id, benchmark, task, variant, question, gold = null, text, fields } = item;
    const { audit, steps, missing, ...inspection } = inspect(item);

    const { tokenizer } = options;
    const offsets = await indexed.offsets(tokenizer);
    const tokens = offsets.count;
    const spans = inspection.spans.map((span) => ({ ...span, ...placeSpan(span, offsets) }));
    const acl = aclOf(spans, offsets);

    if (options.json) {
      const identity = { id, benchmark, task, variant, question, gold, book: item.book };
      const lengths = {
        tokenizer,
        tokens,
        acl: acl?.tokens,
        aclShare: acl?.share,
        aclReach: acl?.reach,
      };
      const sections = item.sections.map((section) => ({
        ...section,
        ...placeSpan(section, offsets),
      }));
      printJson({
        ...identity,
        text,
        ...lengths,
        spans,
        missing,
        sections,
        choices: item.choices,
        audit,
        steps,
        fields,
      });
      return;
    }

    // The text comes first, so that the findings are what stays on the screen.
    print(`${text}\n`);
    const listed = spans.filter(({ kind }) => kind === 'evidence' || kind === 'scope');
    const others = item.book ? 'mention' : 'distractor';
    printTable([
      ['Item', [id, task, variant].filter(Boolean).join(' · ')],
      ...(item.book ? [['Claim', `${item.book.character}: ${question}`]] : []),
      ['Length', `${count(tokens, 'token')} (${tokenizer})`],
      ...(acl
        ? [
            [
              'ACL',
              `${count(acl.tokens, 'token')}, ${percent(acl.share)} of the context, reach ${acl.reach.toLocaleString('en-US')}`,
            ],
          ]
        : []),
      ['Gold', gold === null ? 'none' : formatAnswer(gold)],
      ['Audit', `${audit.status}: ${audit.reason}`],
      ['Spans', `${listed.length} below, and ${count(spans.length - listed.length, others)}`],
    ]);
    for (const clue of missing) print(`Not found in the text: ${clue}`);
    if (listed.length === 0) return;

    print();
    printTable([
      ['TOKENS', 'DEPTH', 'KIND', 'KNOWN AS', 'LABEL'],
      ...listed.map(({ tokenStart, tokenEnd, depth, kind, source, label }) => {
        return [`${tokenStart}–${tokenEnd}`, percent(depth), kind, source, label];
      }),
    ]);
  });
}
