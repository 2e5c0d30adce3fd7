import { childNamed, childrenNamed, element, textOf } from '../connection/xml.ts';
import { ifAllowed } from '../failure.ts';
import type { Shell } from '../shell.ts';
import { placeholder, type Choice } from '../syntax/words.ts';
import { Watch } from '../watch.ts';
import type { Command } from './command.ts';

async function streamsOf({ agent }: Shell): Promise<Choice[]> {
  const filter = element('filter', element('netconf', '', 'urn:ietf:params:xml:ns:netmod:notification'));
  const streams = childNamed(await ifAllowed(agent.call('get', filter)), 'data', 'netconf', 'streams');
  return childrenNamed(streams, 'stream').map((each) => ({
    word: textOf(each, 'name') ?? '',
    help: textOf(each, 'description'),
  }));
}

export const notify: Command = {
  word: 'notify',
  usage: '[STREAM] [count NUMBER], off',
  help: 'Show notifications as they come',
  parse(words, shell) {
    const { agent, model, output } = shell;
    async function stop(): Promise<void> {
      await shell.watch?.stop();
      shell.watch = undefined;
    }
    if (words.accept('off', 'Stop showing them')) return stop;

    const takeCount = (): number | undefined =>
      words.accept('count', 'Stop after so many') ? words.number('a number', () => [placeholder('number')]) : undefined;
    const early = takeCount();
    const stream = !early && words.has(() => streamsOf(shell)) ? words.take('a stream', () => []).text : undefined;
    const count = (stream === undefined ? early : takeCount()) ?? Infinity;
    return async () => {
      const watch = await Watch.start(agent, model, output, stream ?? 'NETCONF', count);
      await stop();
      shell.watch = watch;
      if (!shell.isInteractive) return;
      output.print(['Notifications are shown until "notify off".']);
      void watch.ended.then((failure) => failure && !agent.session.loss && output.warn(failure.message));
    };
  },
};
