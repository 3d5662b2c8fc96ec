import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { mobyDick } from '../../scripts/setup/moby-dick.mjs';
import { startEditorWorker } from '../support/editor-worker';
import { ratio, timed } from './figures';

/** A second row of one book, as the page asks the worker for it. */
export async function* benchBook(folder: string) {
  writeFileSync(join(folder, 'Moby-Dick.txt'), mobyDick());
  writeFileSync(join(folder, 'Loomings.txt'), mobyDick(1));
  const rows = ['Loomings', 'Moby-Dick', 'Moby-Dick'].map(
    (book, id) => `${id},${book},Ishmael,He taught school for ${id + 2} years.,consistent`,
  );
  writeFileSync(join(folder, 'train.csv'), ['id,book_name,char,content,label', ...rows].join('\n'));

  const { ask, until, close } = startEditorWorker(join(folder, 'train.csv'));
  await until(({ state }) => state.phase === 'ready');

  const open = (position: number) =>
    timed(async () => {
      const { textLength } = await ask('item', { position });
      if (textLength === 0) throw new Error('The book was not found.');
      await ask('text', { position, start: 0, end: textLength });
      await Promise.all(
        ['measure', 'retrieval', 'attempts', 'reviews'].map((method) => ask(method, { position })),
      );
    });

  // A row of another book loads the tokenizer, which would otherwise flatter the ratio.
  await open(0);
  const [first, second] = [await open(1), await open(2)];
  await close();
  yield ratio("A book's second row, against its first", second, first, { most: 0.2 });
}
