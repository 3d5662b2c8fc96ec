/** Ctrl+C, or a scheduler's notice, lets the work stop in good order. A second one ends the process. */
export function interruption(): AbortSignal {
  const controller = new AbortController();
  for (const name of ['SIGINT', 'SIGTERM'])
    process.once(name, () => controller.abort(new Error('Interrupted.')));
  return controller.signal;
}
