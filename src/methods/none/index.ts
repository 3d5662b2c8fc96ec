import type { Method } from '../method';

export const none: Method = {
  name: 'none',
  title: 'No context',
  suits: (prompting) => prompting?.retrieval !== undefined,
  start: () => ({ kindFor: () => ({ strategy: 'none' }), choose: () => ({ strategy: 'none' }) }),
};
