import { IfStatusFlags } from '@yangcomb/vpp/api';
import { EventEmitter } from 'node:events';
import { Pool } from './pool.ts';

/** VPP's ~0: no interface in a reply, all of them in a dump, and "choose for me" in a request. */
export const unspecified = 0xffffffff;

/** Decides where in a bridge domain's member list an interface goes. */
export type FloodClass = 'bvi' | 'normal' | 'tunnel' | 'none';

export interface Device {
  readonly name: string;
  readonly deviceType: string;
  /** Only Ethernet interfaces have one. */
  macAddress?: string;
  /** Whether the link comes up with the interface. */
  readonly hasLink: boolean;
  readonly canChangeLinkMtu: boolean;
  floodClass: FloodClass;
}

export interface Interface extends Device {
  readonly index: number;
  adminUp: boolean;
  linkMtu: number;
  /** For L3 in general, IPv4, IPv6 and MPLS. */
  mtu: readonly number[];
  tag: string;
}

const ethernetMtu = 9000;

export class Interfaces extends EventEmitter<Record<'added' | 'adminChanged' | 'deleted', [Interface]>> {
  readonly #pool = new Pool<Interface>();

  add(device: Device): Interface {
    const mtu = device.macAddress ? ethernetMtu : 0;
    const added = {
      ...device,
      index: this.#pool.nextIndex,
      adminUp: false,
      linkMtu: mtu,
      mtu: [mtu, 0, 0, 0],
      tag: '',
    };
    this.#pool.add(added);
    this.emit('added', added);
    return added;
  }

  get(index: number): Interface | undefined {
    return this.#pool.get(index);
  }

  named(name: string | undefined): Interface | undefined {
    return this.all().find((each) => each.name === name);
  }

  all(): Interface[] {
    return this.#pool.all();
  }

  setAdminUp(target: Interface, adminUp: boolean): void {
    if (target.adminUp === adminUp) return;
    target.adminUp = adminUp;
    this.emit('adminChanged', target);
  }

  delete(target: Interface): void {
    this.setAdminUp(target, false);
    this.#pool.delete(target.index);
    this.emit('deleted', target);
  }
}

export function statusFlags({ adminUp, hasLink }: Interface): number {
  if (!adminUp) return 0;
  return IfStatusFlags.adminUp | (hasLink ? IfStatusFlags.linkUp : 0);
}
