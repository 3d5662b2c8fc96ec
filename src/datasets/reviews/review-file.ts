import { join } from 'node:path';
import { InputError, isObject, type Json, type Problem } from '../../core';
import { homeOf, logKindOf, logName, openLog, openRecords } from '../../files';
import { REVIEW_FORMAT, REVIEW_VERSION, reviewSchema, type Review } from './review';

export interface StoredReview extends Review {
  path: string;
  line: number;
}

const KIND = logKindOf('review file', REVIEW_FORMAT);

/** The folder, in a dataset's home, of its review files. */
export const REVIEWS = 'reviews';

export function reviewFolderOf(dataset: string, storageFolder?: string): string {
  return join(homeOf(dataset, storageFolder), REVIEWS);
}

/** Each reviewer has a file of their own, so that two of them never conflict in version control. */
export async function appendReview(folder: string, review: Review): Promise<string> {
  const path = join(folder, logName(review.reviewer));
  const log = await openLog(path, KIND);
  await log.append(review).finally(() => log.close());
  return path;
}

export async function readReviews(
  path: string,
): Promise<{ reviews: StoredReview[]; problems: Problem[] }> {
  const reviews: StoredReview[] = [];
  const problems: Problem[] = [];

  try {
    const file = await openRecords(path);
    try {
      for await (const record of file.records()) {
        const { line } = record.place;
        const read = 'fault' in record ? record.fault : reviewIn(record.value);
        if (typeof read === 'string') problems.push({ line, message: read });
        else reviews.push({ ...read, path, line });
      }
    } finally {
      await file.source.close();
    }
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    problems.push({ line: 1, message: error.message });
  }
  return { reviews, problems };
}

function reviewIn(record: Json): Review | string {
  if (!isObject(record) || !KIND.owns(record)) return 'The record is not a review.';
  if (typeof record.version === 'number' && record.version > REVIEW_VERSION) {
    return `The review has version ${record.version}. Update Needlepoint.`;
  }

  const parsed = reviewSchema.safeParse(record);
  if (parsed.success) return parsed.data;
  return `The review lacks a valid ${parsed.error.issues.map(({ path }) => `"${path.join('.')}"`).join(', ')}.`;
}
