import { listReviews, review, type ReviewOptions, type ReviewsOptions } from '../../api';
import { count, percent } from '../../core';
import type { CommonOptions, Front } from '../front';
import { print, printTable } from '../output';

export async function reviewCommand(
  front: Front,
  path: string,
  options: CommonOptions & ReviewOptions,
): Promise<void> {
  const saved = await review(path, options, front.task);
  front.deliver(options, saved, () => print(`Saved to ${saved.path}.`));
}

export async function reviewsCommand(
  front: Front,
  path: string,
  options: CommonOptions & ReviewsOptions,
): Promise<void> {
  const summary = await listReviews(path, options, front.task);

  front.deliver(options, summary, () => {
    printTable([
      ['ID', 'REVIEWER', 'TIME', 'ASPECT', 'VALUE', 'DETACHED'],
      ...summary.reviews.map(({ item, reviewer, at, aspect, value, detached = '' }) => [
        item,
        reviewer,
        at,
        aspect,
        value,
        detached,
      ]),
    ]);
    print();
    if (summary.reasoningAccuracy !== null) {
      print(
        `Reasoning accuracy ${percent(summary.reasoningAccuracy)} over ${summary.reviewed} reviewed of ${count(summary.attempts, 'attempt')}`,
      );
    }
    for (const { aspect, reviewers, count: shared, kappa } of summary.agreement) {
      print(
        `Cohen's kappa on ${aspect}, ${reviewers.join(' and ')}: ${kappa?.toFixed(3) ?? 'undefined'} over ${shared}`,
      );
    }
  });
}
