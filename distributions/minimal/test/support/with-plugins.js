// A distribution with one more plugin: the one that PLUGIN names.
import { baseModules, run } from '@yangcomb/agent';
import { definePlugin, Logger, pathTo } from '@yangcomb/core';
import { decorate, inject, injectable } from 'inversify';
import { once } from 'node:events';

const shop = pathTo(['shop:shop', { item: ['item', { name: 'name' }] }]);

class Radio {}
class Tuner {}
decorate(inject(Radio), Tuner, 0);
decorate(injectable(), Tuner);

/** Holds each commit until a line comes on standard input. */
class Gate {
  async commit() {
    console.log('the commit is in hand');
    await once(process.stdin, 'data');
    process.stdin.destroy();
  }
}

/** Logs the name of a new item, and refuses the commit with it. */
class Echo {
  constructor(logger) {
    this.logger = logger;
  }

  commit(transaction) {
    const [{ after: name }] = transaction.changes(shop.item.name);
    this.logger.info(name, { name, level: 5, msg: 'other' });
    throw new Error(name);
  }
}
decorate(inject(Logger), Echo, 0);
decorate(injectable(), Echo);

const plugins = {
  twin: definePlugin({ name: 'log' }),
  unbound: definePlugin({ name: 'tuner', listeners: [Tuner] }),
  gate: definePlugin({ name: 'gate', transactionHooks: [Gate] }),
  echo: definePlugin({ name: 'echo', transactionHooks: [Echo] }),
};

await run([...baseModules, plugins[process.env.PLUGIN]]);
