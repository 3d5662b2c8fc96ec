import { formatAnswer, type Item, type Span } from '../benchmarks/item';
import { count, percent } from '../files/wording';
import { inspect, type Inspection } from '../pipeline/inspect';
import { aclOf, placeSpan, type Acl, type TokenPlace } from '../pipeline/measure';
import type { TokenizerName } from '../tokens/names';
import type { TokenOffsets } from '../tokens/token-offsets';
import { withStudy, type CommonOptions } from './open';
import { print, printJson, printTable } from './output';

interface ShowOptions extends CommonOptions {
  item: string;
  tokenizer: TokenizerName;
}

interface Shown {
  item: Item;
  inspection: Inspection;
  tokenizer: TokenizerName;
  offsets: TokenOffsets;
  spans: (Span & TokenPlace)[];
  acl: Acl | undefined;
}

export function show(path: string, options: ShowOptions): Promise<void> {
  return withStudy(path, options, async (study) => {
    const { item, indexed } = await study.read(study.find(options.item));
    const { tokenizer } = options;
    const inspection = inspect(item);
    const offsets = await indexed.offsets(tokenizer);
    const spans = inspection.spans.map((span) => ({ ...span, ...placeSpan(span, offsets) }));
    const shown = { item, inspection, tokenizer, offsets, spans, acl: aclOf(spans, offsets) };

    if (options.json) printJson(documentOf(shown));
    else printItem(shown);
  });
}

function documentOf({ item, inspection, tokenizer, offsets, spans, acl }: Shown) {
  const { id, benchmark, task, variant, question, gold = null, book, text, choices, fields } = item;
  const { missing, audit, steps } = inspection;
  return {
    id,
    benchmark,
    task,
    variant,
    question,
    gold,
    book,
    text,
    tokenizer,
    tokens: offsets.count,
    acl: acl?.tokens,
    aclShare: acl?.share,
    aclReach: acl?.reach,
    spans,
    missing,
    sections: item.sections.map((section) => ({ ...section, ...placeSpan(section, offsets) })),
    choices,
    audit,
    steps,
    fields,
  };
}

function printItem({ item, inspection, tokenizer, offsets, spans, acl }: Shown): void {
  const { id, task, variant, question, gold, book, text } = item;
  const { audit, missing } = inspection;
  const listed = spans.filter(({ kind }) => kind === 'evidence' || kind === 'scope');
  const others = count(spans.length - listed.length, book ? 'mention' : 'distractor');

  // The text comes first, so that the findings are what stays on the screen.
  print(`${text}\n`);
  printTable([
    ['Item', [id, task, variant].filter(Boolean).join(' · ')],
    ...(book ? [['Claim', `${book.character}: ${question}`]] : []),
    ['Length', `${count(offsets.count, 'token')} (${tokenizer})`],
    ...(acl ? [['ACL', describeAcl(acl)]] : []),
    ['Gold', formatAnswer(gold ?? 'none')],
    ['Audit', `${audit.status}: ${audit.reason}`],
    ['Spans', `${listed.length} below, and ${others}`],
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
}

function describeAcl({ tokens, share, reach }: Acl): string {
  return `${count(tokens, 'token')}, ${percent(share)} of the context, reach ${reach.toLocaleString('en-US')}`;
}
