import type { Method } from '../method';

export const whole: Method = {
  name: 'whole',
  title: 'The whole context',
  start: ({ truncation }) => ({
    kindFor: () => ({ strategy: 'whole' }),
    choose: () => ({ strategy: 'whole', truncation }),
  }),
};
