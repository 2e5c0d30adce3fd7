import { definePlugin, pathTo } from '@yangcomb/core';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { temporaryFolder } from '../../../../test/support/temporary.ts';

const folder = temporaryFolder({
  'lamps.yang': `module lamps {
    yang-version 1.1; namespace "urn:lamps"; prefix l;
    container lamps { list lamp { key name; leaf name { type string; } leaf colour { type string; } } }
  }`,
});

const { lamp } = pathTo(['lamps:lamps', { lamp: ['lamp', { name: 'name', colour: 'colour' }] }]);

/** A dataplane that holds the colours of lamps, and its plugin. */
export class Lamps {
  colours = new Map();
  /** By lamp, why it cannot be created. */
  refusals = new Map();
  /** Why nobody can connect. */
  outage;
  /** A promise that the initializer waits for. */
  delay;
  epoch = 1;
  onLost;

  crash(reason) {
    this.colours.clear();
    this.epoch++;
    this.outage = reason;
    this.onLost(new Error(reason));
  }

  plugin = pluginFor(this);
}

function pluginFor(lamps) {
  class Writer {
    path = lamp;
    create({ name, colour }) {
      if (lamps.refusals.has(name)) throw new Error(lamps.refusals.get(name));
      lamps.colours.set(name, colour);
    }
    update = (_, { name, colour }) => void lamps.colours.set(name, colour);
    delete = ({ name }) => void lamps.colours.delete(name);
  }
  class Initializer {
    path = lamp;
    async list() {
      await lamps.delay;
      return [...lamps.colours].map(([name, colour]) => ({ name, colour }));
    }
  }
  class Connection {
    name = 'lamps';
    async connect(onLost) {
      if (lamps.outage) throw new Error(lamps.outage);
      lamps.onLost = onLost;
      return String(lamps.epoch);
    }
    close() {}
  }
  return definePlugin({
    name: 'lamps',
    yang: [{ name: 'lamps', file: pathToFileURL(join(folder, 'lamps.yang')) }],
    writers: [Writer],
    initializers: [Initializer],
    connections: [Connection],
  });
}
