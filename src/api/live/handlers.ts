/** Calls by name, each with its parameters and its result. */
export type Table<T> = { [M in keyof T]: { params: unknown; result: unknown } };

export type Handlers<T extends Table<T>> = {
  [M in keyof T]: (
    params: T[M]['params'],
    signal: AbortSignal,
  ) => Promise<T[M]['result']> | T[M]['result'];
};
