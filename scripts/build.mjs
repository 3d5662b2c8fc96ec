import { build } from 'esbuild';
import { BUNDLES, prepare } from './bundles.mjs';
import { writeNotices } from './notices.mjs';

await prepare();
const results = await Promise.all(
  BUNDLES.map((bundle) => build({ ...bundle, minify: true, metafile: true })),
);
writeNotices(results.map(({ metafile }) => metafile));
