import { userInfo } from 'node:os';
import { ERROR_TAGS, type Remark } from '../../../api';
import type { Editor } from '../../editor/editor';
import { readReviewer, writeSetting } from '../../settings';
import { plainText } from '../prompts/plain-text';
import { askText, pick, pickName } from '../prompts/prompts';

export async function markReasoning(editor: Editor, value: 'valid' | 'flawed'): Promise<void> {
  await save(editor, () => ({ aspect: 'reasoning', value }));
}

export async function tagError(editor: Editor, argument: unknown): Promise<void> {
  await save(editor, async () => {
    const value =
      typeof argument === 'string'
        ? argument
        : await pickName(ERROR_TAGS, { title: 'Tag the error' });
    return value ? { aspect: 'error', value } : undefined;
  });
}

export async function addNote(editor: Editor, argument: unknown): Promise<void> {
  await save(editor, async () => {
    const value = typeof argument === 'string' ? argument : await askText({ title: 'Add a note' });
    return value ? { aspect: 'note', value } : undefined;
  });
}

export async function markPassage(editor: Editor): Promise<void> {
  const { position, passage } = editor.selection;
  if (!passage) throw new Error("Select a passage in the item's own text first.");

  const value = await editor.worker.call('passage', { position, ...passage });
  await save(editor, () => ({ aspect: 'passage', value, start: passage.start }));
}

export async function assignLabel(editor: Editor, argument: unknown): Promise<void> {
  const { labels } = await editor.worker.call('describe', editor.selection);
  if (labels.length === 0) throw new Error('This benchmark has no labels to assign.');

  await save(editor, async () => {
    if (typeof argument === 'string') return { aspect: 'label', value: argument };

    const choices = labels.map(({ name, question }, at) => ({
      name,
      label: `${at + 1}. ${name}`,
      detail: question,
    }));
    const choice = await pick(choices, {
      title: 'Assign a label',
      placeHolder: 'Go down the list, and take the first that applies',
    });
    return choice && { aspect: 'label', value: choice.name };
  });
}

/** Nothing is erased: a further line says that the review no longer stands. */
export async function withdrawReview(editor: Editor): Promise<void> {
  const { position } = editor.selection;
  const { reviews } = await editor.worker.call('describe', { position });
  const own = reviews.filter(({ reviewer }) => reviewer === readReviewer()).reverse();
  if (own.length === 0) throw new Error('You have no review of this item.');

  const choice = await pick(
    own.map((review) => ({
      review,
      label: plainText(`${review.aspect}: ${review.value.slice(0, 80)}`),
      description: plainText(review.run ?? ''),
    })),
    { title: 'Withdraw a review' },
  );
  if (choice) await editor.worker.call('withdrawReview', { position, review: choice.review });
}

async function save(
  editor: Editor,
  ask: () => Remark | Promise<Remark | undefined>,
): Promise<void> {
  // Taken now, since the user may move on while a prompt is open.
  const { position, attempt } = editor.selection;
  const reviewer = readReviewer() ?? (await askForName());
  const remark = reviewer && (await ask());
  if (reviewer && remark)
    await editor.worker.call('review', { position, attempt, reviewer, remark });
}

async function askForName(): Promise<string | undefined> {
  const typed = await askText({
    title: 'Your name as a reviewer',
    prompt: 'It is saved with each review, and kept in needlepoint.reviewer',
    value: userInfo().username,
  });
  const name = typed?.trim();
  if (name) await writeSetting('reviewer', name);
  return name;
}
