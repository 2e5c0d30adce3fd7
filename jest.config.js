const swc = {
  jsc: { parser: { syntax: 'typescript', decorators: true }, transform: { legacyDecorator: true }, target: 'es2022' },
};

export default {
  testMatch: ['**/test/**/*.test.ts'],
  testPathIgnorePatterns: ['/node_modules/', '\\.interop\\.test\\.ts$'],
  modulePathIgnorePatterns: ['/dist/'],
  extensionsToTreatAsEsm: ['.ts'],
  transform: { '\\.ts$': ['@swc/jest', swc] },
  // Tests run the sources, so that a failure points at the line to edit.
  moduleNameMapper: {
    '^@yangcomb/([^/]+)$': ['<rootDir>/packages/$1/src/index.ts', '<rootDir>/plugins/$1/src/index.ts'],
    '^@yangcomb/([^/]+)/(.+)$': '<rootDir>/packages/$1/src/$2/index.ts',
  },
  testTimeout: 60_000,
  // The tests would share the one real VPP.
  ...(process.env.VPP_SOCKET && { maxWorkers: 1 }),
};
