import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { generateDtsBundle } from 'dts-bundle-generator';
import { ROOT } from './setup/paths.mjs';

// Writes the library's types as one file, in which only what `src/index.ts` exports is exported.
const output = { noBanner: true, exportReferencedTypes: false };
const [declarations] = generateDtsBundle([{ filePath: join(ROOT, 'src', 'index.ts'), output }], {
  preferredConfigPath: join(ROOT, 'tsconfig.json'),
});
writeFileSync(join(ROOT, 'dist', 'index.d.mts'), declarations);
