import { defineConfig } from 'vitest/config';

const apart = ['tests/browser/**', 'tests/package/**', 'tests/samples/**'];
const project = (name, options) => ({ test: { name, testTimeout: 30_000, ...options } });

export default defineConfig({
  test: {
    maxWorkers: '100%',
    projects: [
      project('main', { include: ['tests/**/*.test.ts'], exclude: apart, isolate: false }),
      project('samples', { include: ['tests/samples/*.test.ts'] }),
      project('package', { include: ['tests/package/*.test.ts'], testTimeout: 1_200_000 }),
    ],
  },
});
