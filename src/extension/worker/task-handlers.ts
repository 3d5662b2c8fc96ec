import { basename } from 'node:path';
import { FillerShortage } from '../../benchmarks/assembly/assemble';
import { benchmarkNamed } from '../../benchmarks/registry';
import { InputError } from '../../files/errors';
import { baselinesFor } from '../../models/baseline';
import { shardWith } from '../../pipeline/clue-source';
import { ContextChooser } from '../../pipeline/context';
import { reportCriteria } from '../../pipeline/criteria';
import type { Entry } from '../../pipeline/entry';
import { exportPredictions } from '../../pipeline/export';
import { LinkedRun } from '../../pipeline/linked-run';
import { mapFields } from '../../pipeline/map-fields';
import { regenerate } from '../../pipeline/regenerate';
import { saveReview, withdrawReview } from '../../pipeline/review';
import { distinctItems } from '../../pipeline/runs/selection';
import { Study } from '../../pipeline/study';
import { loadTemplates } from '../../pipeline/templates';
import { exportTraining } from '../../pipeline/training';
import type { EditorQueries, ViewEvent } from '../../protocol';
import { traceOf } from '../../results/attempt';
import { variantFileOf } from '../../results/variant-file';
import { attemptsAt } from './attempts';
import { OpenItem } from './open-item';
import { overviewOf } from './overview';
import { price, rerun } from './rerun';
import { applyFilter } from './row-list';
import type { Handlers } from './serve';
import type { Session } from './session';
import { pairIn, sidesAt } from './sides';
import type { Tasks } from './tasks';

export function taskHandlers(
  session: Session,
  queries: Handlers<EditorQueries>,
  emit: (event: ViewEvent) => void,
): Handlers<Tasks> {
  async function describe(position: number) {
    const reading = await session.settled();
    const open = await OpenItem.read(reading.study, position);
    const { id, obstacle, sections, strategies, book, takesClues } = open.view();

    const offers = open.offers();
    const versions = reading.study.versions.map(({ name }) => name);
    const rounds = [...new Set(sections.flatMap(({ round }) => round ?? []))];
    return {
      id,
      baselines: baselinesFor(open.subject.item),
      obstacle,
      offers,
      versions,
      takesClues,
      rounds,
      strategies,
      labels: benchmarkNamed(open.subject.item.benchmark).labels ?? [],
      book: book?.title,
      reviews: reading.reviews.of(id),
      attempts: await attemptsAt(reading, open),
    };
  }

  /** The dataset to which this editor's runs belong. */
  async function datasetPath() {
    const { file, datasets } = (await session.settled()).study;
    return file.holdsAttempts ? datasets[0]?.path : file.path;
  }

  return {
    describe: ({ position }) => describe(position),
    runs: () => session.refresh().then(() => overviewOf(session).runs),
    sides: (params, signal) => session.settled().then(() => queries.sides(params, signal)),
    diagnose: (params, signal) => session.settled().then(() => queries.diagnosis(params, signal)),

    async traces({ position, ...keys }) {
      const sides = await sidesAt(
        session,
        await OpenItem.read((await session.settled()).study, position),
      );
      return pairIn(sides, keys).map((side) => ({ run: side.run, trace: traceOf(side) }));
    },

    price: (task) => price(session, task),
    run: (task, signal) => rerun(session, task, emit, signal),

    async scopes({ filter, selected, position }) {
      const reading = await session.settled();
      const { study } = reading;
      const positionsOf = (entries: Entry[]) =>
        distinctItems(study, entries).map((entry) => entry.position);
      return {
        selected: selected.length > 0 ? selected : [position],
        filtered: positionsOf((await applyFilter(reading, filter)).entries),
        all: positionsOf(study.file.entries),
      };
    },

    fields() {
      const { fieldNames, fieldMap = {} } = session.current.study.file;
      return { names: [...fieldNames], map: fieldMap };
    },

    async mapFields(map) {
      await mapFields(session.current.study.file, map);
      session.current.stop();
      await session.reload();
      return null;
    },

    async find({ id }) {
      // The item may be a variant that was appended a moment ago.
      await session.refresh();
      return session.current.study.find(id).position;
    },

    async regenerate({ position, changes }) {
      const { study } = await session.settled();
      const { entry, subject } = await OpenItem.read(study, position);
      const { storageFolder, tokenizer } = session.preferences;
      const out = variantFileOf(subject.source.file.path, storageFolder);

      return regenerate(study, entry, changes, { out, tokenizer }).catch((error: unknown) => {
        if (error instanceof FillerShortage) return { shortage: error.message };
        throw error;
      });
    },

    async locateVersion({ id, name }) {
      const { versions } = (await session.settled()).study;
      return shardWith(
        id,
        versions.find((version) => version.name === name) ?? { name, paths: [] },
      );
    },

    async export({ run, out }) {
      const study = await Study.load(run, { dataset: await datasetPath() });
      return exportPredictions(study, out).finally(() => study.close());
    },

    async exportTraining({ out, plan, templateFolder }) {
      const { study } = await session.settled();
      return exportTraining(
        study,
        out,
        new ContextChooser(plan),
        await loadTemplates(templateFolder),
      );
    },

    criteria: async (scores) => reportCriteria(scores, await datasetPath()),

    async passage({ position, ...range }) {
      return (await OpenItem.read((await session.settled()).study, position)).text.textIn(range);
    },

    async review({ position, attempt: key, reviewer, remark }) {
      const reading = await session.settled();
      const open = await OpenItem.read(reading.study, position);
      const attempt = (await attemptsAt(reading, open)).find((each) => each.key === key);

      await saveReview(open.subject, attempt, remark, {
        reviewer,
        storageFolder: session.preferences.storageFolder,
      });
      await session.refresh();
      return null;
    },

    async withdrawReview({ position, review }) {
      const { subject } = await OpenItem.read((await session.settled()).study, position);
      await withdrawReview(subject, review, session.preferences.storageFolder);
      await session.refresh();
      return null;
    },

    configure(preferences) {
      session.configure(preferences);
      return null;
    },

    async setCompanions(companions) {
      const { study } = await session.settled();
      if (companions.dataset && !study.file.holdsAttempts) {
        throw new InputError('This file has no responses to join. Use "Add result file" instead.');
      }
      const added = companions.results.filter((path) => !session.companions.results.includes(path));
      for (const path of added) await requireSharedItems(path, study);

      await session.setCompanions(companions);
      return null;
    },

    async rescore({ position }) {
      await session.refresh();
      return (await describe(position)).attempts;
    },

    async close() {
      await session.close();
      return null;
    },
  };
}

async function requireSharedItems(path: string, study: Study): Promise<void> {
  const { file, attempts, problems } = await LinkedRun.load(path, study);
  await file.close();

  if (!file.holdsAttempts) throw new InputError(`${basename(path)} has no responses.`);
  if (attempts.size === 0) {
    const example = problems[0] ? ` Line ${problems[0].line}: ${problems[0].message}` : '';
    throw new InputError(`${basename(path)} answers none of this file's items.${example}`);
  }
}
