import type { Feature } from '../feature.ts';
import { CommandError, quoted } from '../state/command.ts';
import { canBeSetUp, hardwareOf, type Interface } from '../state/interfaces.ts';

const heading =
  '              Name               Idx    State  MTU (L3/IP4/IP6/MPLS)     Counter          Count     \n';

const centred = (text: string, width: number): string =>
  text.padStart(Math.ceil((width + text.length) / 2)).padEnd(width);

const row = ({ name, index, adminUp, mtu }: Interface): string =>
  `${name.padEnd(32)}${centred(`${index}`, 5)}${centred(adminUp ? 'up' : 'down', 10)}${centred(mtu.join('/'), 21)}\n`;

export const interfaceCommands: Feature = (_handle, { interfaces, commands }) => {
  commands.set('show interface', (words) => {
    const chosen = words.splice(0).map((name, position, all) => {
      const target = interfaces.named(name);
      if (!target) throw new CommandError(`unknown input ${quoted(all.slice(position))}`);
      return target;
    });
    const shown = chosen.length > 0 ? chosen : interfaces.all().sort((a, b) => (a.name < b.name ? -1 : 1));
    return heading + shown.map(row).join('');
  });

  commands.set('set interface state', (words) => {
    const [name, state] = words;
    const target = interfaces.named(name);
    if (!target) throw new CommandError(`unknown interface ${quoted(words)}`);
    if (state !== 'up' && state !== 'down') throw new CommandError(`unknown flags ${quoted(words.slice(1))}`);
    if (state === 'up' && !canBeSetUp(target)) {
      throw new CommandError(`super-interface ${hardwareOf(target).name} must be up`);
    }
    words.splice(0, 2);
    interfaces.setAdminUp(target, state === 'up');
    return '';
  });
};
