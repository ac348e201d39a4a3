import { defineConfig } from 'vitest/config';

// These tests pack and install, so they are slow and need the npm registry. `npm run test:packed` runs them.
export default defineConfig({
  test: {
    include: ['test/packed/*.packed.ts'],
    globalSetup: 'test/packed/set-up.ts',
    testTimeout: 300_000,
    hookTimeout: 300_000,
    maxWorkers: 1,
    expect: { requireAssertions: true, poll: { timeout: 20_000 } },
  },
});
