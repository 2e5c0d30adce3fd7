import { controlPing, showVersion, sockclntDelete } from '@yangcomb/vpp/api';
import type { Feature } from '../feature.ts';

export const system: Feature = (handle) => {
  handle.call(controlPing, () => ({ vpePid: process.pid }));

  // The one answer that tells an operator that no packet will be forwarded.
  handle.call(showVersion, () => ({ program: 'vpe', version: '26.06-simulator' }));

  handle.call(sockclntDelete, (_request, client) => {
    client.close();
    return { response: 1 };
  });
};
