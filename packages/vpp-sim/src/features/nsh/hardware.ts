import type { Feature } from '../../feature.ts';
import { statusFlags, type Interface } from '../../state/interfaces.ts';
import { Pool } from '../../state/pool.ts';

/** Hardware indexes, which sub-interfaces do not take. Only the command line shows them, and only NSH minds them. */
export const hardware: Feature = (_handle, { interfaces, commands }) => {
  const pool = new Pool<Interface>();
  const indexes = new Map<Interface, number>();

  function register(port: Interface): void {
    if (port.vlan) return;
    indexes.set(port, pool.nextIndex);
    pool.add(port);
  }

  interfaces.all().forEach(register);
  interfaces.on('added', register);
  interfaces.on('deleted', (port) => {
    const index = indexes.get(port);
    if (index !== undefined) pool.delete(index);
    indexes.delete(port);
  });

  commands.set('show hardware-interfaces brief', () =>
    [...indexes].map(([port, index]) => `${port.name} ${index} ${statusFlags(port) ? 'up' : 'down'}\n`).join(''),
  );
};
