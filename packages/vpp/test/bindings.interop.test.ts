import { expect, test } from '@jest/globals';
import { readdirSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { format, resolveConfig } from 'prettier';
import { fixture } from '../../../test/support/fixtures.ts';
import { generateOwnBindings } from '../src/generator/own-bindings.ts';

const pathOf = (name) => fileURLToPath(new URL(`../${name}`, import.meta.url));

test('the committed bindings are what the generator writes', async () => {
  const generated = generateOwnBindings(fixture('vpp'));
  const committed = [...readdirSync(pathOf('src/api')).map((name) => `src/api/${name}`), 'src/retval.ts'];
  expect([...generated.keys()].sort()).toEqual(committed.sort());

  for (const [name, source] of generated) {
    const filepath = pathOf(name);
    expect(readFileSync(filepath, 'utf8')).toBe(await format(source, { ...(await resolveConfig(filepath)), filepath }));
  }
});
