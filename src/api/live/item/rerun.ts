import { InputError, messageOf } from '../../../core';
import { runFileOf, RunWriter } from '../../../formats';
import type { TextDelta } from '../../../models';
import {
  draftRequest,
  fitRequest,
  obstacleTo,
  OverWindow,
  runItem,
  setupFrom,
} from '../../../runs';
import type { FileEvent } from '../calls';
import type { Session } from '../file/session';
import type { Price, RunTask } from '../tasks';
import type { AttemptView } from '../views';
import { attemptsAt } from './attempts';
import { OpenItem } from './open-item';

let runsStarted = 0;

/** What a re-run would send. Nothing is sent to find out. */
export async function price(session: Session, task: RunTask): Promise<Price> {
  const { sample, setup } = await readyFor(session, task);
  const { id: model, destination } = setup.model;
  const draft = await draftRequest(sample, { ...setup, chooser: setup.chooser.offline() });

  try {
    const { stub } = await fitRequest(draft, sample, setup);
    return { cost: { requests: 1, tokens: stub.countedTokens ?? 0, model, destination } };
  } catch (error) {
    if (error instanceof OverWindow && error.canBeCut) return { tooLong: error.message };
    throw error;
  }
}

/** Runs an item, streams the reply to the webview, and returns the attempt as it was saved. */
export async function rerun(
  session: Session,
  task: RunTask,
  emit: (event: FileEvent) => void,
  signal: AbortSignal,
): Promise<AttemptView | undefined> {
  const { position } = task;
  const { sample, setup } = await readyFor(session, task);
  const { model, chooser } = setup;

  // Opened before anything is sent: an answer that cannot be saved must not be paid for.
  const out = runFileOf(
    sample.source.file.path,
    model.id,
    chooser.kindFor(sample.item),
    session.preferences.storageFolder,
  );
  const writer = await RunWriter.open(out).catch((error: unknown) => {
    throw new InputError(
      `${messageOf(error)} Set needlepoint.storageFolder to save runs elsewhere.`,
    );
  });

  const run = ++runsStarted;
  const onText = (delta: TextDelta) => emit({ type: 'runText', run, delta });

  let saved: AttemptView | undefined;
  emit({ type: 'runStarted', run, position, model: model.id });
  try {
    const done = await runItem(sample, { ...setup, writer, signal, onText });
    await session.refresh();

    const attempts = await attemptsAt(
      session.current,
      await OpenItem.read(session.current.dataset, position),
    );
    saved =
      done &&
      attempts.findLast(
        (each) => each.startedAt === done.attempt.startedAt && each.model === model.id,
      );
    return saved;
  } finally {
    emit({ type: 'runEnded', run, position, attempt: saved?.key });
    await writer.close();
  }
}

async function readyFor(session: Session, task: RunTask) {
  const { dataset } = await session.settled();
  const setup = await setupFrom(task, dataset.file.options);
  const { sample } = await OpenItem.read(dataset, task.position);

  const obstacle = obstacleTo(sample.item, setup.chooser.nameFor(sample.item), setup.model);
  if (obstacle) throw new InputError(obstacle);
  return { sample, setup };
}
