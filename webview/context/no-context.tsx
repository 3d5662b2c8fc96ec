import type { ReactNode } from 'react';
import type { ItemView } from '../../src/api';
import { Empty } from '../controls/empty';
import { Button } from '../controls/toolkit';
import { commanding } from '../host/channel';

export function NoContext({ book, switcher }: Pick<ItemView, 'book'> & { switcher: ReactNode }) {
  if (book) {
    return (
      <Empty icon="book" message={book.problem ?? 'Looking for the book…'}>
        <Button primary onClick={commanding('pickBook')}>
          Pick the book…
        </Button>
        {switcher}
      </Empty>
    );
  }

  return (
    <Empty
      icon="link"
      message="This row does not hold its context. Join the file to its dataset to read it."
    >
      <Button primary onClick={commanding('joinDataset')}>
        Join to dataset…
      </Button>
    </Empty>
  );
}
