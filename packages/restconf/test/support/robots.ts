import { definePlugin, notification, operation, pathTo } from '@yangcomb/core';

const robot = ['robot', { name: 'name', speed: 'speed', charge: 'charge' }];
const robots = pathTo(['robots:robots', { robot }]);
const parameters = (input, output) => ({
  input: ['input', Object.fromEntries(input.map((name) => [name, name]))],
  output: ['output', Object.fromEntries(output.map((name) => [name, name]))],
});

export const alert = notification()(['robots:alert', { level: 'level', text: 'text' }]);
export const stalled = notification()(['stalled', { metres: 'metres' }], robots.robot);

/** The plugin's dataplane, and what it has been asked. */
export class Workshop {
  robots = new Map();
  beeps = 0;
  calls = [];
  refuses;
  /** Set while somebody listens. */
  emit;
}

export function robotsPlugin(workshop) {
  class Writer {
    path = robots.robot;
    create({ name }) {
      if (name === 'broken') throw new Error('it will not start');
      workshop.robots.set(name, { name, charge: 80 });
    }
    update() {}
    delete = ({ name }) => void workshop.robots.delete(name);
  }
  class Reader {
    path = robots.robot;
    list = () => [...workshop.robots.values()];
  }
  class Add {
    operation = operation(['robots:add', parameters(['a', 'b'], ['sum'])]);
    invoke = ({ a, b }) => ({ sum: a + b });
  }
  class Beep {
    operation = operation(['robots:beep', parameters([], [])]);
    invoke = () => void workshop.beeps++;
  }
  class Greet {
    operation = operation(['greet', parameters(['greeting'], ['said'])], robots.robot);
    invoke = ({ greeting }, context) => ({ said: `${greeting} from ${context.key(robots.robot).name}` });
  }
  class Hook {
    before({ operation }) {
      if (operation === workshop.refuses) throw new Error('not today');
    }
    after = ({ operation }, error) => void workshop.calls.push(error ? `${operation} failed` : operation);
  }
  class Producer {
    stream = { name: 'shop floor', description: 'What the robots report' };
    start = ({ emit }) => void (workshop.emit = emit);
    stop = () => void (workshop.emit = undefined);
  }
  return definePlugin({
    name: 'robots',
    yang: [{ name: 'robots', file: new URL('../yang/robots.yang', import.meta.url) }],
    writers: [Writer],
    readers: [Reader],
    operations: [Add, Beep, Greet],
    operationHooks: [Hook],
    producers: [Producer],
  });
}
