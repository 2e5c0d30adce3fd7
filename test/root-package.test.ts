import { expect, test } from '@jest/globals';
import { manifestOf, root, workspaces } from '../scripts/workspaces.js';

const manifests = new Map(workspaces.map(manifestOf).map((manifest) => [manifest.name, manifest]));

const librariesOf = (name) =>
  Object.entries(manifests.get(name).dependencies ?? {}).flatMap(([dependency, range]) =>
    manifests.has(dependency) ? librariesOf(dependency) : [[dependency, range]],
  );

// npm does not look at the dependencies of the workspaces that travel inside the root package.
test("the root package.json's dependencies are the libraries that the vpp distribution needs", () => {
  expect(manifestOf(root).dependencies).toEqual(Object.fromEntries(librariesOf('@yangcomb/distribution-vpp')));
});
