import { basename } from 'node:path';
import { InputError } from '../files/errors';
import { count } from '../files/wording';
import { Study, type Joins, type Subject } from '../pipeline/study';
import { warn } from './output';

/** The options that every command takes. */
export interface CommonOptions extends Joins {
  json?: boolean;
}

const PROBLEMS_SHOWN = 20;

/** Opens a file for the length of some work, and reports its problems on standard error. */
export async function withStudy(
  path: string,
  joins: CommonOptions,
  work: (study: Study) => Promise<void> | void,
): Promise<void> {
  const study = await Study.load(path, joins);
  try {
    for (const file of study.files.slice(1)) reportProblems(file.path, file.problems);
    reportProblems(path, study.problems);
    for (const file of study.files) for (const note of file.notes) warn(`${file.name}: ${note}`);
    if (study.file.paths.length > 1)
      warn(`Read as one run: ${study.file.paths.map((each) => basename(each)).join(', ')}.`);
    for (const title of study.library?.missing ?? [])
      warn(`The book "${title}" was not found. Name it with --books "${title}=FILE".`);
    if (study.file.entries.length === 0) {
      const [first] = study.problems;
      const advice = first
        ? ` that can be read. Line ${first.line}: ${first.message}`
        : '. Give a JSON Lines, JSON, CSV or Parquet file.';
      throw new InputError(`${path} has no records${advice}`);
    }
    await work(study);
  } finally {
    await study.close();
  }
}

/** The items that `--item` names, or else every item. */
export async function* chosenSubjects(study: Study, ids?: string[]): AsyncGenerator<Subject> {
  if (ids) for (const entry of ids.map((id) => study.find(id))) yield await study.read(entry);
  else for await (const [, subject] of study.subjects()) yield subject;
}

export function requireAttempts({ file }: Study): void {
  if (file.holdsAttempts) return;
  throw new InputError(
    `${file.path} has no responses. Give a result file, with a "response" or "prediction" column, or make one with "run".`,
  );
}

export function reportProblems(path: string, problems: Study['problems']): void {
  for (const { line, message } of problems.slice(0, PROBLEMS_SHOWN)) {
    warn(`${path}:${line}: ${message}`);
  }
  if (problems.length > PROBLEMS_SHOWN) {
    const more = count(problems.length - PROBLEMS_SHOWN, 'more problem');
    warn(`${path}: ${more}. "needlepoint list --json" gives them all.`);
  }
}
