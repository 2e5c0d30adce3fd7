import { expect, test } from '@jest/globals';
import { applyEdits, Branch, encodeJson } from '@yangcomb/data';
import fc from 'fast-check';
import { Handover } from '../src/member/handover.ts';
import { Holdings } from '../src/member/holdings.ts';
import { Mirror } from '../src/member/mirror.ts';
import { formatPath, parsePath } from '../src/paths.ts';
import { changesOf, site } from './support/keys.ts';

const dataOf = (tree) => JSON.parse(encodeJson(tree, site))['site:site'] ?? {};
const host = (name, rest = {}) => ({ 'site:host': [{ name, ...rest }] });

/** A mirror of the layers a/, b/ and c/, and the tree that its edits have made. */
class Follower {
  mirror = new Mirror(['a/', 'b/', 'c/'], site);
  holdings = new Holdings({ noteNames: () => [] }, site);
  tree = new Branch(site);

  /** Returns the edits. */
  write(keys) {
    const { mirror } = this;
    mirror.update({ revision: 1, changes: changesOf(keys) });
    mirror.check();
    const handover = new Handover(mirror, this.holdings, this.tree);
    const edits = handover.editsFor(this.tree);
    this.holdings.accept(handover);
    mirror.touched.clear();
    this.tree = applyEdits(this.tree, edits);
    return edits;
  }

  after(keys) {
    this.write(keys);
    return dataOf(this.tree);
  }
}

test.each([
  ["site:site/host[name='a/b=c']/address", 'site:site/host=a%2Fb%3Dc/address'],
  ['site:site/site:host=%5B%27%22%2C%25%C3%A9', "site:site/host=%5B'%22%2C%25%C3%A9"],
  ['site:site/host=a[1]', 'site:site/host=a%5B1%5D'],
  ['site:site/host=', 'site:site/host='],
  ["site:site/rule[id='007'][chain='in']", 'site:site/rule=in,7'],
  ['site:site/rule', 'site:site/rule'],
])('%s is the path %s', (text, canonical) => {
  expect(formatPath(parsePath(text, site))).toBe(canonical);
  expect(parsePath(canonical, site).id).toBe(parsePath(text, site).id);
});

test.each([
  ['', {}, 'there is no node "" here; there is: site:site'],
  ['site', {}, '"site" needs its module, as in site:site'],
  ['site:site/host/address', {}, 'cannot go on below "host" without naming an entry'],
  ['site:site/motto/x', {}, 'cannot go on below "motto"'],
  ['site:site/rule=in', {}, 'the keys of "rule" are: chain, id'],
  ['site:site/rule=in,300', {}, 'is outside the range 0..255'],
  ['site:site/host=50%', {}, 'a percent sign is written %25'],
  ['site:site/host=a/name', { 'site:name': 'a' }, 'name its entry instead'],
  ['site:site/host=a', host('b'), 'the entry that the path names'],
  ['site:site/host=a', { 'site:host': [{ name: 'a' }, { name: 'b' }] }, 'and no other'],
  ['site:site/motto', '"bare"', 'the one member "site:motto"'],
  ['site:site/motto', { 'site:motto': 'a', 'site:server': [] }, 'the one member "site:motto"'],
  ['site:site/motto', '', 'JSON'],
  ['site:site/uptime', { 'site:uptime': 1 }, 'is state, not configuration'],
])('the key "%s" with %j is refused by name', (path, value, reason) => {
  const write = () => new Follower().write({ [`a/${path}`]: value });
  expect(write).toThrow(`a/${path}: `);
  expect(write).toThrow(reason);
});

test('two spellings of a path in one layer are refused until one goes', () => {
  const follower = new Follower();
  const keys = { 'a/site:site/host=h': host('h'), "a/site:site/host[name='h']": host('h', { address: '2' }) };
  expect(() => follower.write(keys)).toThrow('name the same data');
  expect(follower.after({ 'a/site:site/host=h': null })).toEqual({ host: [{ name: 'h', address: '2' }] });
});

test('a later layer replaces all below its key, a deeper key its own part, and a deleted key gives way', () => {
  const follower = new Follower();
  const shallow = { 'site:site': { motto: 'm', host: [{ name: 'h', address: '1', peer: 'h' }] } };
  expect(follower.after({ 'a/site:site/host=h/address': { 'site:address': '2' }, 'a/site:site': shallow })).toEqual({
    motto: 'm',
    host: [{ name: 'h', address: '2', peer: 'h' }],
  });
  expect(follower.after({ 'b/site:site/host=h': host('h') }).host).toEqual([{ name: 'h' }]);
  expect(follower.after({ 'c/site:site/host': { 'site:host': [] } })).toEqual({ motto: 'm' });
  expect(follower.after({ 'b/site:site/host=h': null, 'c/site:site/host': null }).host[0].address).toBe('2');
  expect(follower.after({ 'a/site:site': null })).toEqual({ host: [{ name: 'h', address: '2' }] });
});

test('a change of one key among many is one edit of its own subtree, even below a shallower key', () => {
  const follower = new Follower();
  const hosts = Array.from({ length: 1000 }, (_, index) => [`a/site:site/host=${index}`, host(`${index}`)]);
  follower.write({ 'a/site:site': { 'site:site': {} }, ...Object.fromEntries(hosts) });
  const edits = follower.write({ 'c/site:site/host=7': host('7', { address: 'x' }), 'a/site:site/host=8': null });
  expect(edits.map(({ operation, path }) => `${operation} ${formatPath(path)}`)).toEqual([
    'replace site:site/host=7',
    'remove site:site/host=8',
  ]);
});

const values = {
  '/motto': (n) => ({ 'site:motto': `${n}` }),
  '/host': (n) => ({ 'site:host': [{ name: 'g' }, { name: 'h', address: 'list' }].slice(n) }),
  '/host=h': (n) => host('h', n > 0 ? { address: `entry ${n}` } : { disk: { size: 9 } }),
  '/clock': (n) => ({ 'site:clock': [{}, { local: 9 }, { server: 9, port: 9 }][n] }),
  '/clock/local': (n) => ({ 'site:local': n }),
  '/clock/server': (n) => ({ 'site:server': n }),
  '/clock/port': (n) => ({ 'site:port': n }),
  '/rule': (n) => ({ 'site:rule': [3, 1, 2].slice(n).map((id) => ({ chain: 'c', id })) }),
  '/host=h/address': (n) => ({ 'site:address': `leaf ${n}` }),
  '/host=h/disk/size': (n) => ({ 'site:size': n }),
  '/racks': (n) => ({ 'site:racks': { rack: [{ id: 1 }, { id: 2 }].slice(n) } }),
  '/racks/rack=1': () => ({ 'site:rack': [{ id: 1 }] }),
};

// Without a key above them, these get their order from what came before.
const inner = {
  '/rule=c,1': () => ({ 'site:rule': [{ chain: 'c', id: 1 }] }),
  '/rule=c,4': () => ({ 'site:rule': [{ chain: 'c', id: 4 }] }),
};

test.each([
  ['apart', {}, values],
  ['below one key', { 'a/site:site': { 'site:site': { clock: { port: 7 } } } }, { ...values, ...inner }],
])('with keys %s, an agent that has followed every change has what a new one gets', (_, base, kinds) => {
  const change = fc
    .tuple(fc.constantFrom('a', 'b', 'c'), fc.constantFrom(...Object.keys(kinds)), fc.integer({ min: -2, max: 2 }))
    .map(([layer, path, n]) => [`${layer}/site:site${path}`, n < 0 ? null : kinds[path](n)]);
  const transaction = fc.array(change, { minLength: 1, maxLength: 3 }).map(Object.fromEntries);
  const property = fc.property(fc.array(transaction, { maxLength: 30, size: 'max' }), (transactions) => {
    const [follower, all] = [new Follower(), {}];
    for (const keys of [base, ...transactions]) {
      expect(follower.after(keys)).toEqual(new Follower().after(Object.assign(all, keys)));
    }
  });
  fc.assert(property, { seed: 10, numRuns: 150 });
});
