import { defineConfig } from 'vite';

export default defineConfig({
  // The page's Content-Security-Policy allows no inline styles, scripts or fonts.
  build: { outDir: 'dist/page', assetsInlineLimit: 0, chunkSizeWarningLimit: 1000, modulePreload: { polyfill: false } },
  worker: { format: 'es' },
});
