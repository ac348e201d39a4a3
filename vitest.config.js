import { defaultServerConditions } from 'vite';
import { defineConfig } from 'vitest/config';

export default defineConfig({
  ssr: { resolve: { conditions: ['@shoal/source', ...defaultServerConditions.filter((name) => name !== 'module')] } },
  test: {
    testTimeout: 60_000,
    hookTimeout: 60_000,
    maxWorkers: 2,
    setupFiles: ['test/source-workers.js'],
    expect: { requireAssertions: true, poll: { timeout: 20_000 } },
    include: ['packages/*/src/**/*.test.{ts,tsx}', 'apps/*/e2e/**/*.test.ts', 'test/**/*.test.ts'],
  },
});
