import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

const project = (name, options) => ({
  extends: true,
  test: { name, include: [`test/${name}/**/*.test.ts`], ...options },
});
const build = 'test/support/build.mjs';

export default defineConfig({
  test: {
    // The default leaves a core idle, which doubles the time on a machine with two.
    maxWorkers: availableParallelism(),
    // Loading the product again for each of a hundred files would take longer than their tests.
    isolate: false,
    restoreMocks: true,
    testTimeout: 120_000,
    hookTimeout: 120_000,
    projects: [
      project('unit', { globalSetup: ['scripts/build/kernel.mjs', 'scripts/gazetteer.mjs'] }),
      project('cli', { globalSetup: build }),
      project('page', { globalSetup: build }),
      // Each of these files starts a VS Code, for the tests in the folders beside it. One at a time is enough.
      project('editor', {
        include: ['test/editor/*.test.ts'],
        globalSetup: [build, 'test/editor/driver/vsix.ts', 'test/editor/driver/server.ts'],
        poolOptions: { forks: { singleFork: true } },
        hookTimeout: 300_000,
        expect: { poll: { timeout: 30_000, interval: 100 } },
      }),
    ],
  },
});
