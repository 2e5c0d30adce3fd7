import { expect, test } from '@jest/globals';
import { definePlugin } from '@yangcomb/core';
import { TestAgent } from '@yangcomb/testing';
import { temporaryFolder } from '../../../test/support/temporary.ts';

const folder = temporaryFolder({
  'm.yang': `module m { namespace "urn:m"; prefix p;
    extension hint { argument text; } extension secret;
    p:hint "the module";
    grouping g { leaf key { type string; p:secret; } }
    container c { uses g { p:hint "a uses"; } }
    rpc r { p:secret; }
  }`,
});

class Seen {
  uses = [];
}

const startWith = (onExtension) =>
  TestAgent.start([definePlugin({ name: 'curious', services: [Seen], onExtension })], { 'yang.modules': [folder] });

test('a plugin is offered each use of an extension, with what holds it', async () => {
  const agent = await startWith(({ module, name, argument }, holder, get) => {
    if (module === 'm') get(Seen).uses.push([holder.name, name, argument]);
  });
  await agent.stop();
  expect(agent.get(Seen).uses).toEqual([
    ['m', 'hint', 'the module'],
    ['key', 'secret', undefined],
    ['key', 'hint', 'a uses'],
    ['r', 'secret', undefined],
  ]);
});

test('a plugin that refuses one stops the start, with the file and the line', () =>
  expect(
    startWith(({ name }) => {
      if (name === 'secret') throw new Error('it cannot keep one');
    }),
  ).rejects.toThrow(/m\.yang:4: the plugin "curious" refuses "p:secret": it cannot keep one$/));
