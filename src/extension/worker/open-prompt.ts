import { renderMessages } from '../../benchmarks/sections';
import { ContextChooser } from '../../pipeline/context';
import { partsSent, promptFor } from '../../pipeline/prompt';
import { carrySpans } from '../../pipeline/prompt-view';
import { chunkSpans } from '../../pipeline/retrieval-report';
import { loadTemplates } from '../../pipeline/templates';
import { hashOf } from '../../results/hash';
import { describeContext } from '../../results/sent-context';
import { IndexedText } from '../../retrieval/indexed-text';
import type { AttemptView, PromptView } from '../../views';
import type { OpenItem } from './open-item';
import { OpenText } from './open-text';
import type { Preferences } from './tasks';

export interface OpenPrompt {
  text: OpenText;
  view: PromptView;
}

/** A chooser for looking only: it has no embedder, and so sends nothing anywhere. */
export function previewChooser({ retrieval, tokenizer }: Preferences): ContextChooser {
  return new ContextChooser({ ...retrieval, tokenizer });
}

/** The prompt of one of our attempts, built again; for any other, the one that a re-run would send. */
export async function openPrompt(
  { subject, text: own }: OpenItem,
  attempt: AttemptView | undefined,
  preferences: Preferences,
): Promise<OpenPrompt> {
  const { item } = subject;
  const chooser = previewChooser(preferences);
  const lacksBook = item.book !== undefined && item.text === '';
  const sent =
    attempt?.context ?? (lacksBook ? { strategy: 'none' } : await chooser.choose(subject));
  const { messages } = await promptFor(
    item,
    sent,
    await loadTemplates(preferences.templateFolder),
    chooser.shots,
  );

  const { text, sections } = renderMessages(messages);
  const ofItem = sent.strategy === 'rag' ? [...chunkSpans(sent), ...own.spans] : own.spans;
  const spans = carrySpans(ofItem, item.text, partsSent(item, sent), text).sort(
    (a, b) => a.start - b.start,
  );
  const indexed = new IndexedText(text);

  const context = describeContext(sent) ?? 'the whole context';
  let caption = `What a re-run sends, with ${context}.`;
  if (attempt?.promptHash === hashOf(JSON.stringify(messages)))
    caption = `Exactly what ${attempt.run} was sent.`;
  else if (attempt?.promptHash)
    caption = `Not what ${attempt.run} was sent: the text or a template has changed since.`;

  return {
    text: new OpenText(indexed, sections, spans),
    view: { caption, sections, spans, textLength: text.length, textHash: indexed.hash },
  };
}
