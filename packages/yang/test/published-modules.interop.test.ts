import { describe, expect, test } from '@jest/globals';
import { filesMarked, loadPublished, moduleName } from './support/published.ts';

function expectToLoad(file, options) {
  const { name, revision, implemented } = loadPublished(file, options).module(moduleName(file));
  expect([`${name}@${revision}.yang`, implemented]).toEqual([file, true]);
}

describe('what yanglint loads', () => {
  test('is the whole collection', () => expect(filesMarked('loads').length).toBeGreaterThanOrEqual(227));
  test.each(filesMarked('loads'))('%s loads', (file) => expectToLoad(file));
  test.each(filesMarked('loads'))('%s loads without features', (file) => expectToLoad(file, { features: [] }));
});

/** Why each module that yanglint refuses is valid YANG all the same. */
const reasons = [
  [/^ietf-(inet|yang)-types@/, 'it only clashes with the revision that is built into libyang'],
  [/^ietf-(ipfix-psamp|netconf-acm)@/, 'only YANG 1.1 forbids an unknown escape (RFC 7950 1.1)'],
  [/^ietf-dots-/, 'yanglint fails inside sx:structure, which a compiler may ignore (RFC 7950 6.3.1)'],
  [/^ietf-voucher-request@/, 'its augment has a target, which yanglint misses inside rc:yang-data'],
  [/^ietf-connectionless-oam/, 'a mount-point on anydata breaks a rule of that extension, and none of YANG'],
];

describe('what yanglint refuses', () => {
  const judged = filesMarked('refused').map((file) => [file, reasons.find(([name]) => name.test(file))?.[1]]);
  test.each(judged)('%s loads, since %s', (file, reason) => {
    expect(reason).toBeDefined();
    expectToLoad(file);
  });
});

test.each(filesMarked('submodule'))('the submodule %s brings in its module', (file) => {
  const submodules = loadPublished(file).modules.flatMap((module) => (module.implemented ? module.submodules : []));
  expect(submodules.map(({ name }) => name)).toContain(moduleName(file));
});
