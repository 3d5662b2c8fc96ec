// The envelope of a request, for any table of methods with their parameters and results.

export type Table<T> = { [M in keyof T]: { params: unknown; result: unknown } };

export type Call<T extends Table<T>, M extends keyof T = keyof T> = {
  [Method in M]: { type: 'call'; id: string; method: Method; params: T[Method]['params'] };
}[M];

export interface Cancel {
  type: 'cancel';
  id: string;
}

export type Reply =
  | { type: 'result'; id: string; result: unknown }
  | { type: 'failure'; id: string; message: string };
