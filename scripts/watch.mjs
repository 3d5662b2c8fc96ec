import { installDependencies } from './setup/dependencies.mjs';

// Builds with source maps, and again on each change. `.vscode/tasks.json` reads what this prints.

installDependencies();
const [{ context }, { BUNDLES, prepare }] = await Promise.all([
  import('esbuild'),
  import('./bundles.mjs'),
]);

const unbuilt = new Set(BUNDLES);

function reporting(bundle) {
  return {
    name: 'report',
    setup(build) {
      build.onStart(() => {
        if (unbuilt.size === 0) console.log('Building…');
        unbuilt.add(bundle);
      });
      build.onEnd(({ errors }) => {
        for (const { location: at, text } of errors)
          console.log(`${at?.file}:${at?.line}:${at?.column + 1}: error: ${text}`);
        unbuilt.delete(bundle);
        if (unbuilt.size === 0) console.log('Watching for changes.');
      });
    },
  };
}

console.log('Building…');
await prepare();
for (const bundle of BUNDLES) {
  const built = await context({
    ...bundle,
    sourcemap: true,
    logLevel: 'silent',
    plugins: [...(bundle.plugins ?? []), reporting(bundle)],
  });
  await built.watch();
}
