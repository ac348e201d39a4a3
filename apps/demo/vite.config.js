import { sharedPackages } from '@shoal/plugin-loader';
import { defineConfig } from 'vite';
import { helpFiles } from './help-files.js';

/** Gives each shared package an address and the page an import map, so that third-party plugins get the page's copies. */
function importMap() {
  const prefix = '\0shared:';
  return {
    name: 'import-map',
    buildStart() {
      for (const name of sharedPackages) {
        this.emitFile({ type: 'chunk', id: prefix + name, name: 'shared', preserveSignature: 'strict' });
      }
    },
    resolveId: (id) => (id.startsWith(prefix) ? id : undefined),
    load: (id) => (id.startsWith(prefix) ? `export * from '${id.slice(prefix.length)}';` : undefined),
    transformIndexHtml(_, { bundle }) {
      const fileOf = (name) => Object.values(bundle).find((chunk) => chunk.facadeModuleId === prefix + name).fileName;
      const imports = Object.fromEntries(sharedPackages.map((name) => [name, `/${fileOf(name)}`]));
      return [{ tag: 'script', attrs: { type: 'importmap' }, children: JSON.stringify({ imports }) }];
    },
  };
}

/** Lists the features' scripts for `prefetchFeatures`, without the many grammars of other packages. */
function featureList() {
  return {
    name: 'feature-list',
    transformIndexHtml(_, { bundle }) {
      // The workers have files of their own here, so their inline copies are never asked for.
      // The chunk of the HTML file holds nothing but imports, and is not written.
      const isOurs = ({ moduleIds }) =>
        moduleIds?.some((id) => !/node_modules|\.inline\.js$|\.html$|\.css$|^\0/.test(id));
      // A worker and what it imports are built apart, and arrive here as assets.
      const isOfWorker = ({ type, fileName }) => type === 'asset' && fileName.endsWith('.js');
      const wanted = new Set(Object.keys(bundle).filter((name) => isOurs(bundle[name]) || isOfWorker(bundle[name])));
      for (const name of wanted) for (const imported of bundle[name]?.imports ?? []) wanted.add(imported);
      return [
        { tag: 'script', attrs: { type: 'application/json', id: 'features' }, children: JSON.stringify([...wanted]) },
      ];
    },
  };
}

const help = helpFiles();

export default defineConfig({
  plugins: [importMap(), featureList(), help.page],
  // The page's Content-Security-Policy allows no inline styles, scripts or fonts.
  build: {
    outDir: 'dist/page',
    assetsInlineLimit: 0,
    chunkSizeWarningLimit: 2000,
    modulePreload: { polyfill: false },
    // A group takes along what it imports. As one script, the page's first modules come sooner and pack better.
    rolldownOptions: { output: { codeSplitting: { groups: [{ name: 'start', test: /src.page\.ts$/ }] } } },
  },
  worker: { plugins: () => help.worker, format: 'es' },
});
