import { definePlugin, notification, operation, pathTo } from '@yangcomb/core';

const net = pathTo([
  'net:net',
  { host: 'host', port: ['port', { name: 'name', counters: ['counters', { packets: 'packets' }] }] },
]);
const status = pathTo(['net:status', { uptime: 'uptime' }]);
const parts = (input, output) => ({ input: ['input', input], output: ['output', output] });

export const alarm = notification()(['net:alarm', { severity: 'severity', text: 'text' }]);
export const flap = notification()(['flap', { count: 'count' }], net.port);

/** A plugin for yang/net.yang. The test sees its calls, and steers it, through `probe`. */
export function netPlugin() {
  const probe = { reads: [], operations: [], emit: undefined, before: () => {}, commit: () => {} };

  class Counters {
    path = net.port.counters;
    read(context) {
      const { name } = context.key(net.port);
      probe.reads.push(name);
      return { packets: name.length };
    }
  }
  class Status {
    path = status;
    read() {
      probe.reads.push('status');
      return { uptime: 42 };
    }
  }
  class Echo {
    operation = operation(['net:echo', parts({ text: 'text' }, { text: 'text' })]);
    invoke = ({ text }) => (text === '' ? {} : { text });
  }
  class Reset {
    operation = operation(['reset', parts({ delay: 'delay' }, { done: 'done' })], net.port);
    invoke = ({ delay }, context) => ({ done: `${context.key(net.port).name} after ${delay}` });
  }
  class Hook {
    before(call) {
      probe.operations.push(call);
      return probe.before(call);
    }
  }
  class Transactions {
    commit = () => probe.commit();
  }
  class Alarms {
    stream = { name: 'alarms', description: 'What goes wrong' };
    start = ({ emit }) => void (probe.emit = emit);
    stop = () => void (probe.emit = undefined);
  }

  const plugin = definePlugin({
    name: 'net',
    readers: [Counters, Status],
    operations: [Echo, Reset],
    operationHooks: [Hook],
    transactionHooks: [Transactions],
    producers: [Alarms],
  });
  return { plugin, probe };
}
