import { afterEach, expect, jest, test } from '@jest/globals';
import { Entries } from '@yangcomb/data';
import { useLab } from './support/lab.ts';

const size = 200;
const lab = useLab({ 'lab:lab': { device: Array.from({ length: size }, (_, index) => ({ name: `d${index}` })) } });
const entry = '/lab:lab/device=d7';

afterEach(() => jest.restoreAllMocks());

/** Every way through a list starts with one of these two methods. */
async function walksOfTheList(url) {
  const spies = ['keys', 'values'].map((method) => jest.spyOn(Entries.prototype, method));
  expect((await lab.get(url)).status).toBe(200);
  return spies.flatMap(({ mock }) => mock.contexts).filter((list) => list.size === size).length;
}

test.each([
  `/data${entry}`,
  `/data${entry}/mtu`,
  `/data${entry}?with-defaults=report-all`,
  `/data${entry}?with-defaults=trim&depth=2&fields=name`,
  `/ds/ietf-datastores:candidate${entry}`,
  `/ds/ietf-datastores:operational${entry}`,
  '/config/lab:lab/device/d7',
  '/data/lab:lab?depth=1',
])('GET %s does not walk the list', async (url) => {
  expect(await walksOfTheList(url)).toBe(0);
});

test('a GET of the whole list does', async () => {
  expect(await walksOfTheList('/data/lab:lab')).toBeGreaterThan(0);
});
