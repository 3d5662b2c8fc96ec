import { mean } from '../analysis/metrics';
import { count, percent } from '../files/wording';
import { inspect } from '../pipeline/inspect';
import { reportRetrieval, type RetrievalReport } from '../pipeline/retrieval-report';
import { markedSpans } from '../pipeline/review';
import { attached, ReviewBook } from '../pipeline/review-book';
import { describeContext } from '../results/sent-context';
import { chooserOf, type ContextOptions } from './context-options';
import { interruption } from './interruption';
import { chosenSubjects, withStudy, type CommonOptions } from './open';
import { print, printJson, printTable } from './output';

type Line = RetrievalReport & { id: string };

export function retrieve(
  path: string,
  options: CommonOptions & ContextOptions & { item?: string[] },
): Promise<void> {
  const chooser = chooserOf(options);
  const signal = interruption();

  return withStudy(path, options, async (study) => {
    const reviews = await ReviewBook.load(study, [], [], options.storage);
    const items: Line[] = [];

    for await (const subject of chosenSubjects(study, options.item)) {
      signal.throwIfAborted();
      const { item, indexed } = subject;
      const retrieved = await chooser.retrieve(subject, signal);
      const spans = [...inspect(item).spans, ...markedSpans(attached(reviews.of(item.id)))];
      items.push({
        id: item.id,
        ...reportRetrieval(retrieved, spans, await indexed.offsets(options.tokenizer)),
      });
      if (!options.json && options.item) printChunks(items.at(-1)?.chunks ?? [], item.text);
    }

    const recalls = items.flatMap(({ recall }) => recall?.share ?? []);
    const recall = recalls.length === 0 ? null : mean(recalls);
    if (options.json) {
      printJson({ recall, items });
      return;
    }

    printTable([['ID', 'RETRIEVER', 'RECALL', 'MISSED'], ...items.map(cellsOf)]);
    if (recall !== null)
      print(`\nMean recall ${percent(recall)} over ${count(recalls.length, 'item')}`);
  });
}

function printChunks(chunks: Line['chunks'], text: string): void {
  printTable([
    ['RANK', 'TOKENS', 'DEPTH', 'SCORE', 'TEXT'],
    ...chunks.map(({ rank, tokenStart, tokenEnd, depth, score, start, end }) => [
      String(rank),
      `${tokenStart}–${tokenEnd}`,
      percent(depth),
      score.toFixed(2),
      Array.from(text.slice(start, end).trim()).slice(0, 72).join(''),
    ]),
  ]);
  print();
}

function cellsOf(line: Line): string[] {
  const { id, recall } = line;
  const missed = recall?.evidence.filter(({ found }) => found !== 'whole') ?? [];
  return [
    id,
    describeContext(line) ?? '',
    recall ? percent(recall.share) : 'no known evidence',
    missed
      .slice(0, 5)
      .map(({ label }) => label)
      .join('; '),
  ];
}
