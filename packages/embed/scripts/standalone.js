// Bundles dist/ with all that it imports into dist/standalone, for pages that have no bundler.
import { writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { build } from 'vite';
import { licencesOf } from '../../../scripts/bundled-licences.js';

const { output } = await build({
  configFile: false,
  logLevel: 'warn',
  base: './',
  worker: { format: 'es' },
  build: {
    outDir: 'dist/standalone',
    modulePreload: false,
    rolldownOptions: {
      input: {
        index: 'dist/index.js',
        element: 'dist/element.js',
        core: fileURLToPath(import.meta.resolve('@shoal/core')),
      },
      preserveEntrySignatures: 'allow-extension',
      output: { entryFileNames: '[name].js' },
    },
  },
});
writeFileSync('dist/standalone/LICENSES.txt', licencesOf(output.flatMap(({ moduleIds = [] }) => moduleIds)));
