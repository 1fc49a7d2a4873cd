const project = (displayName, testMatch, testPathIgnorePatterns = []) => ({
  displayName,
  testMatch: [`<rootDir>/__tests__/${testMatch}`],
  testPathIgnorePatterns,
  roots: ['<rootDir>/src', '<rootDir>/__tests__'],
  setupFilesAfterEnv: ['<rootDir>/__tests__/support/setup.ts'],
  // Jest would otherwise empty the package's shared state after each file, and warn when a late timer reads it.
  testEnvironmentOptions: { globalsCleanup: 'off' },
  transform: { '\\.ts$': ['ts-jest', { tsconfig: { module: 'commonjs', rootDir: '.' } }] },
});

export default {
  projects: [
    project('library', '**/*.test.ts', ['/__tests__/browser/', '/__tests__/integrations/', '/__tests__/package/']),
    project('browser', 'browser/*.test.ts'),
    project('integrations', 'integrations/*.test.ts'),
    project('package', 'package/*.test.ts'),
  ],
  maxWorkers: '100%',
  testTimeout: 60_000,
  // The hooks are tested in Chromium, and the loaders in child processes, where Jest cannot count.
  collectCoverageFrom: ['src/**/*.ts', '!src/{audit,react,register}/**'],
  coverageReporters: ['text-summary', 'html'],
  coverageThreshold: { global: { lines: 95, branches: 95 } },
};
