import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

const model = ['yang', 'data', 'core'];

/** The workspaces that each source folder may import. Imports point one way: yang <- data <- core <- the rest. */
const layers = {
  'packages/yang': [],
  'packages/data': ['yang'],
  'packages/core': ['yang', 'data'],
  'packages/store': model,
  'packages/access': model,
  'packages/etcd': model,
  'packages/restconf': model,
  'packages/netconf': model,
  'packages/cli': [...model, 'netconf'],
  'packages/agent': [...model, 'store', 'access', 'restconf', 'netconf', 'cli', 'etcd'],
  'packages/vpp': ['core'],
  'packages/vpp-sim': ['core', 'vpp'],
  'packages/testing': ['core', 'agent'],
  'packages/packager': [],
  'plugins/*': ['core', 'cli', 'routing', 'vpp', 'vpp-interfaces'],
  'plugins/routing': ['core'],
  'plugins/frr-rip': ['core', 'routing'],
};

/** Libraries that would bring a protocol or SQL into a package that must know none. */
const confined = {
  express: ['packages/restconf'],
  ssh2: ['packages/netconf', 'packages/cli'],
  libsql: ['packages/store'],
  etcd3: ['packages/etcd'],
};

function importRule([folder, allowed]) {
  const patterns = [
    {
      regex: `^@yangcomb/(?!(${allowed.join('|')})(/|$))`,
      message: `${folder} may import only these workspaces: ${allowed.join(', ') || 'none'}.`,
    },
    { regex: '^\\.\\./(.*/)?(src|dist)/', message: 'Import another workspace by its package name.' },
  ];
  const paths = Object.keys(confined).filter((library) => !confined[library].includes(folder));
  return { files: [`${folder}/src/**/*.ts`], rules: { 'no-restricted-imports': ['error', { patterns, paths }] } };
}

export default defineConfig(
  { ignores: ['**/dist/', '**/src/generated/', 'coverage/'] },
  { languageOptions: { globals: globals.node } },
  js.configs.recommended,
  { files: ['**/test/**/*.ts'], extends: [typescript.configs.recommended] },
  {
    files: ['**/src/**/*.ts'],
    extends: [typescript.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-confusing-void-expression': ['error', { ignoreArrowShorthand: true }],
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true, allowBoolean: true }],
      '@typescript-eslint/switch-exhaustiveness-check': ['error', { considerDefaultExhaustiveForUnions: true }],
    },
  },
  Object.entries(layers).map(importRule),
);
