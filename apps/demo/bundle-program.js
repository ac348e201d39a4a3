// Bundles the built command line into dist/bundle, since Node takes far longer to load its hundreds of modules than to
// run them. The chunks are CommonJS because Node 20 can keep compiled code only for scripts. src/launch runs them.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, relative, resolve, sep } from 'node:path';
import { sharedPackages } from '@shoal/plugin-loader';
import { build } from 'rolldown';
import { forNode, nodeSides } from './bundle-node-sides.js';
import { shoal } from './dist/command-line.js';

/** These have native code or programs of their own, and so must run where they are installed. */
const installed = ['esbuild', 'open', 'sharp', 'ws'];
const entry = '\0entry';
const shared = '\0shared';

const generated = {
  [entry]: `
    export { shoal } from ${JSON.stringify(resolve('dist/command-line.js'))};
    export const sharedModules = async () => (await import(${JSON.stringify(shared)})).default;`,
  [shared]: `
    ${sharedPackages.map((name, index) => `import * as m${index} from '${name}';`).join('')}
    export default { ${sharedPackages.map((name, index) => `'${name}': m${index}`).join()} };`,
};

/** `launcher` is the `Launcher` of src/launch/bundle.ts, which each chunk is given. */
function keepPlaces(code, id) {
  const [, name, path] =
    /^(?:packages|apps)\/([^/]+)\/(dist\/.*)/.exec(relative('../..', id).replaceAll(sep, '/')) ?? [];
  if (!name) throw new Error(`${id} depends on where it lies: add its package to "installed"`);
  return (
    code
      // Workers and data files are found from where the module was before it was bundled.
      .replaceAll('import.meta.url', `launcher.urlOf("@shoal/${name}", "${path}")`)
      // Node always has a worker's file, and needs no copy of it.
      .replace(/import\("[^"]+\.inline\.js"\)/g, 'undefined')
      .replace(/(?<![#.\w])import\((?=\s*(\/\*[^]*?\*\/\s*)?`)/g, 'launcher.import(')
      .replace(new RegExp(`import\\((?="(${installed.join('|')})")`, 'g'), 'launcher.importPackage(')
  );
}

/** CodeMirror makes a segmenter when it is imported, which has Node load its tables of words. */
const withLazySegmenter = (code) =>
  code.replace(/new \(?Intl\.Segmenter\)?\([^)]*\)/, '{ segment(text) { return (this.real ??= $&).segment(text); } }');

const { output } = await build({
  input: { program: entry },
  ...forNode,
  external: installed,
  plugins: [
    nodeSides,
    {
      name: 'program',
      resolveId: { filter: { id: /^\0(entry|shared)$/ }, handler: (id) => id },
      load: { filter: { id: /^\0(entry|shared)$/ }, handler: (id) => generated[id] },
      transform: {
        filter: {
          code: [
            'import.meta.url',
            /\b__dirname\b/,
            /import\(\s*[`/]/,
            ...installed.map((name) => `import("${name}")`),
          ],
        },
        handler: keepPlaces,
      },
    },
    { name: 'lazy-segmenter', transform: { filter: { id: /@codemirror.commands/ }, handler: withLazySegmenter } },
  ],
  output: {
    dir: 'dist/bundle',
    format: 'cjs',
    dynamicImportInCjs: false,
    // Each file costs time to open. A group takes along what it imports, unless an earlier one has that.
    codeSplitting: {
      groups: [
        { name: 'start', tags: ['$initial'] },
        { name: 'documents', test: /documents.dist.plugin\.js$/ },
        { name: 'languages', test: /presets.dist.languages\.js$/ },
        { name: 'search', test: /search.dist.plugin\.js$/ },
        { name: 'web', test: /presets.dist.web\.js$/ },
      ],
    },
    // The hashes are what tells the compiled code of one build from that of another.
    entryFileNames: '[name]-[hash].cjs',
    chunkFileNames: '[name]-[hash].cjs',
    // Names stay, for stack traces. Text in ASCII is quicker to read, and takes half the memory.
    minify: { compress: false, mangle: false, codegen: { removeWhitespace: true, asciiOnly: true } },
    comments: false,
  },
});
writeFileSync('dist/bundle/entry.txt', output.find(({ isEntry }) => isEntry).fileName);

await build({
  input: 'dist/launch/launch.js',
  platform: 'node',
  external: ['../command-line.js'],
  treeshake: { moduleSideEffects: false },
  output: { file: 'dist/launch/launch.cjs', format: 'cjs', codeSplitting: false },
});

/** What the program prints for `--help`, where the user has changed nothing. */
async function helpOf(...args) {
  const settings = mkdtempSync(join(tmpdir(), 'shoal-'));
  let text = '';
  const terminal = { stdout: { write: (output) => (text += output) }, stderr: process.stderr };
  const status = await shoal([...args, '--help', '--config-dir', settings], { terminal });
  rmSync(settings, { recursive: true });
  if (status !== 0) throw new Error(`shoal ${args.join(' ')} --help failed`);
  return text;
}

const texts = [['', await helpOf()]];
for (const [, name] of texts[0][1].matchAll(/^ {2}([a-z][a-z-]*) /gm)) texts.push([name, await helpOf(name)]);
writeFileSync('dist/bundle/help.json', JSON.stringify(texts));
