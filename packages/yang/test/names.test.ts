import { expect, test } from '@jest/globals';
import { camelCase } from '../src/generate/names.ts';

test.each([
  ['port-name', 'portName'],
  ['x-axis', 'xAxis'],
  ['IP-address', 'ipAddress'],
  ['ethernetCsmacd', 'ethernetCsmacd'],
  ['l2-input', 'l2Input'],
])('the YANG name %s becomes the property %s', (name, property) => {
  expect(camelCase(name)).toBe(property);
});
