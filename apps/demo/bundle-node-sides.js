// Takes the Node sides of the editor's own packages into the bundle of bundle-program.js. Loaded from where they are
// installed, they and their workers would take longer to start than a search of thousands of files takes.
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'rolldown';

/** Rolldown's options for Node. Some packages' `main` is UMD, whose calls of `require` a bundler cannot follow. */
export const forNode = { platform: 'node', resolve: { mainFields: ['module', 'main'] } };

const packages = ['@shoal/documents', '@shoal/search'];
const startsWorker = 'new URL("./worker.js", import.meta.url)';

const packageOf = (id) => `@shoal/${/packages[\\/]([^\\/]+)[\\/]dist/.exec(id)[1]}`;

/** Gives the bundle's path in this package. Each worker has its own, since it shares nothing with the program. */
async function bundleWorker(input) {
  const name = `${packageOf(input).split('/')[1]}-worker`;
  // A module asks for its own place only to require what its package depends on.
  const handler = (code, id) => code.replaceAll('import.meta.url', `require.resolve("${packageOf(id)}")`);
  await build({
    input: { [name]: input },
    ...forNode,
    plugins: [{ name: 'places', transform: { filter: { code: 'import.meta.url' }, handler } }],
    output: {
      dir: 'dist/bundle',
      format: 'cjs',
      dynamicImportInCjs: false,
      codeSplitting: { groups: [{ name, tags: ['$initial'] }] },
      entryFileNames: '[name].cjs',
      chunkFileNames: `${name}-[hash].cjs`,
      comments: false,
    },
  });
  return `dist/bundle/${name}.cjs`;
}

function replaceOnce(code, pattern, replacement) {
  const replaced = code.replace(pattern, replacement);
  if (replaced === code) throw new Error(`${pattern} is no longer there`);
  return replaced;
}

/** Rolldown's plugins for this. They must come before the one that rewrites `import()` and `import.meta.url`. */
export const nodeSides = [
  {
    name: 'node-sides',
    transform: {
      filter: { id: /find-node-side\.js$/ },
      handler(code) {
        const known = packages.map((name) => {
          const path = fileURLToPath(import.meta.resolve(`${name}/node`));
          return `packageName === "${name}" ? import(${JSON.stringify(path)}) : `;
        });
        return replaceOnce(code, /import\([^`]*`\$\{packageName\}\/node`\s*\)/, `(${known.join('')}$&)`);
      },
    },
  },
  {
    name: 'node-workers',
    transform: {
      filter: { id: /[\\/]dist[\\/]node[\\/]/, code: startsWorker },
      async handler(code, id) {
        const path = await bundleWorker(resolve(id, '../worker.js'));
        return replaceOnce(code, startsWorker, `launcher.urlOf("@shoal/demo", "${path}")`);
      },
    },
  },
];
