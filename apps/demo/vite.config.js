import { sharedPackages } from '@shoal/plugin-loader';
import { defineConfig } from 'vite';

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

export default defineConfig({
  plugins: [importMap()],
  // The page's Content-Security-Policy allows no inline styles, scripts or fonts.
  build: { outDir: 'dist/page', assetsInlineLimit: 0, chunkSizeWarningLimit: 1000, modulePreload: { polyfill: false } },
  worker: { format: 'es' },
});
