import { expect, test } from '@jest/globals';
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { temporaryFolder } from '../../../test/support/temporary.ts';
import { invalidModules } from './support/invalid-modules.ts';

/** What libyang 2.1.30 lets pass, and the rule that it breaks. */
const tolerated = {
  'linkage: an include cycle in YANG 1.0': 'RFC 6020 5.1',
  'linkage: a submodule of another version': 'RFC 7950 12',
  'definitions: an extension with an argument too many': 'RFC 7950 7.19.2',
  'definitions: a cycle through a union': 'RFC 7950 7.3; libyang compiles only the typedefs in use',
  'types: a fault in an unused typedef': 'RFC 7950 9.2.4; as above',
  'defaults: a bad default in a typedef': 'RFC 7950 7.3.4; as above',
  'defaults: an inherited default that a typedef excludes': 'RFC 7950 7.3.4; as above',
  'defaults: a default for the type empty': 'RFC 7950 9.11',
  'nodes: a key with an if-feature': 'RFC 7950 7.20.2',
  'nodes: an action at the top': 'RFC 7950 7.15',
  'nodes: an action in a list without a key': 'RFC 7950 7.15',
  'leafrefs: a path into an rpc': 'RFC 7950 6.4.1',
  'amendments: not-supported beside another deviate': 'RFC 7950 14, deviation-stmt',
};

test('yanglint refuses the modules that the unit tests call invalid', () => {
  const accepted = invalidModules.filter(({ files }) => {
    const folder = temporaryFolder(files);
    const { status, error } = spawnSync('yanglint', ['-i', '-p', folder, join(folder, 'm.yang')]);
    if (error) throw error;
    return status === 0;
  });
  expect(accepted.map(({ title }) => title).filter((title) => !(title in tolerated))).toEqual([]);
});
