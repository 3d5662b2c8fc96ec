import { absolute } from '../../files';
import type { Method } from '../method';

/** Labelled rows from a training split, in place of the context. */
export const manyShot: Method = {
  name: 'many-shot',
  title: 'Many-shot',
  suits: (prompting) => prompting?.retrieval !== undefined && prompting.declare !== undefined,
  start: ({ shots, shotCount, examples }) => ({
    kindFor: () => ({ strategy: 'many-shot' }),
    async choose({ item, source }) {
      const file = absolute(shots ?? source.file.path);
      const { length } = await examples.for(item, file, shotCount);
      return { strategy: 'many-shot', file, shots: length };
    },
  }),
};
