import { BridgeDomains } from './bridge-domains.ts';
import type { Command } from './command.ts';
import { Interfaces } from './interfaces.ts';
import { Links } from './links.ts';
import { macAddress } from './mac-address.ts';
import { Tables } from './tables.ts';

/** The state that features share. */
export interface Dataplane {
  readonly interfaces: Interfaces;
  readonly bridgeDomains: BridgeDomains;
  readonly tables: Tables;
  readonly links: Links;
  /** The command line: by their words, the commands that features have added. */
  readonly commands: Map<string, Command>;
  readonly hasVhostNet: boolean;
}

export function freshDataplane(nics: readonly string[], hasVhostNet: boolean): Dataplane {
  const interfaces = new Interfaces();
  interfaces.add({
    name: 'local0',
    deviceType: 'local',
    hasLink: false,
    canChangeLinkMtu: false,
    floodClass: 'normal',
  });
  for (const [position, name] of nics.entries()) {
    interfaces.add({
      name,
      deviceType: 'dpdk',
      macAddress: macAddress(0x0200, position + 1),
      hasLink: true,
      canChangeLinkMtu: true,
      floodClass: 'normal',
    });
  }
  const tables = new Tables();
  // Most features follow the interfaces' events.
  interfaces.setMaxListeners(0);
  return {
    interfaces,
    bridgeDomains: new BridgeDomains(),
    tables,
    links: new Links(interfaces, tables),
    commands: new Map(),
    hasVhostNet,
  };
}
