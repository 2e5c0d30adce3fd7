import base from './jest.config.js';

// Tests that need outside programs, or the test data in the folder that YANGCOMB_FIXTURES names.
export default {
  ...base,
  testMatch: ['**/test/**/*.interop.test.ts'],
  testPathIgnorePatterns: ['/node_modules/'],
  testTimeout: 300_000,
};
