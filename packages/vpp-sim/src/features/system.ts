import { controlPing, showVersion, sockclntDelete } from '@yangcomb/vpp/api';
import type { Feature } from '../feature.ts';

/** The one answer that tells an operator that no packet will be forwarded. */
const version = '26.06-simulator';

export const system: Feature = (handle, { commands }) => {
  handle.call(controlPing, () => ({ vpePid: process.pid }));

  handle.call(showVersion, () => ({ program: 'vpe', version }));
  commands.set('show version', () => `vpp v${version}\n`);

  handle.call(sockclntDelete, (_request, client) => {
    client.close();
    return { response: 1 };
  });
};
