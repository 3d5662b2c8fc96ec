import { InputError, messageOf } from '../../files/errors';
import type { TextDelta } from '../../models/model';
import { obstacleTo, runItem } from '../../pipeline/run';
import { fitRequest, OverWindow } from '../../pipeline/runs/fit';
import { draftRequest, methodFrom } from '../../pipeline/runs/request';
import type { ViewEvent } from '../../protocol';
import { runFileOf, RunWriter } from '../../results/run-file';
import type { AttemptView } from '../../views';
import { attemptsAt } from './attempts';
import { OpenItem } from './open-item';
import type { Session } from './session';
import type { Price, RunTask } from './tasks';

let runsStarted = 0;

/** What a re-run would send. Nothing is sent to find out. */
export async function price(session: Session, task: RunTask): Promise<Price> {
  const { subject, method } = await readyFor(session, task);
  const { id: model, destination } = method.model;
  const draft = await draftRequest(subject, { ...method, chooser: method.chooser.offline() });

  try {
    const { stub } = await fitRequest(draft, subject, method);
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
  emit: (event: ViewEvent) => void,
  signal: AbortSignal,
): Promise<AttemptView | undefined> {
  const { position } = task;
  const { subject, method } = await readyFor(session, task);
  const { model, chooser } = method;

  // Opened before anything is sent: an answer that cannot be saved must not be paid for.
  const out = runFileOf(
    subject.source.file.path,
    model.id,
    chooser.kindFor(subject.item),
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
    const done = await runItem(subject, { ...method, writer, signal, onText });
    await session.refresh();

    const attempts = await attemptsAt(
      session.current,
      await OpenItem.read(session.current.study, position),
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
  const method = await methodFrom(task);
  const { subject } = await OpenItem.read((await session.settled()).study, task.position);

  const obstacle = obstacleTo(subject.item, method.chooser.strategyFor(subject.item), method.model);
  if (obstacle) throw new InputError(obstacle);
  return { subject, method };
}
