import { defineConfig } from 'vitest/config';
import { BaseSequencer } from 'vitest/node';

/** The install from git builds everything anew. It starts first, so that the other files run beside it. */
class GitFirst extends BaseSequencer {
  async sort(files) {
    const isGit = ({ moduleId }) => Number(moduleId.endsWith('from-git.packed.ts'));
    return (await super.sort(files)).toSorted((a, b) => isGit(b) - isGit(a));
  }
}

// These tests pack and install, so they are slow and need the npm registry. `npm run test:packed` runs them.
export default defineConfig({
  test: {
    include: ['test/packed/*.packed.ts'],
    globalSetup: 'test/packed/set-up.ts',
    testTimeout: 300_000,
    hookTimeout: 300_000,
    maxWorkers: 2,
    sequence: { sequencer: GitFirst },
    expect: { requireAssertions: true, poll: { timeout: 20_000 } },
  },
});
