import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { recallAttachedFiles } from '../../src/extension/editor/attached-files';
import { fixture } from '../support/files';

it('recalls version 1 of the stored files, less those that are gone', () => {
  const stored = JSON.parse(readFileSync(fixture('companions-v1.json'), 'utf8'));
  const store = { get: (key: string) => stored[key], update: async () => {} };

  expect(recallAttachedFiles(store, 'results.jsonl')).toEqual({
    dataset: 'test/fixtures/run-v1/dataset.jsonl',
    results: ['test/fixtures/run-v1/run.jsonl'],
  });
});
