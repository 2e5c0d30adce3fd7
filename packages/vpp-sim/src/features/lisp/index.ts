import type { Feature } from '../../feature.ts';
import { locatorSets } from './locator-sets.ts';
import { mappings } from './mappings.ts';
import { settings } from './settings.ts';
import { Lisp } from './state.ts';
import { virtualNetworks } from './virtual-networks.ts';

export const lispFeatures: readonly Feature[] = [
  (handle, dataplane) => {
    const lisp = new Lisp();
    for (const part of [virtualNetworks, locatorSets, mappings, settings]) part(handle, lisp, dataplane);
  },
];
