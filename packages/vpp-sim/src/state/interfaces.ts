import { IfStatusFlags } from '@yangcomb/vpp/api';
import { EventEmitter } from 'node:events';
import { Pool } from './pool.ts';

/** VPP's ~0: no interface in a reply, all of them in a dump, and "choose for me" in a request. */
export const unspecified = 0xffffffff;

/** Decides where in a bridge domain's member list an interface goes. */
export type FloodClass = 'bvi' | 'normal' | 'tunnel' | 'none';

/** What sets a sub-interface apart from the others of its parent. */
export interface Vlan {
  readonly parent: Interface;
  readonly subId: number;
  readonly subIfFlags: number;
  readonly outerVlanId: number;
  readonly innerVlanId: number;
}

export interface TagRewrite {
  readonly vtrOp: number;
  readonly vtrPushDot1q: number;
  readonly vtrTag1: number;
  readonly vtrTag2: number;
}

export interface Device {
  readonly name: string;
  readonly deviceType: string;
  /** Only Ethernet interfaces have one. */
  macAddress?: string;
  /** Whether the link comes up with the interface. */
  readonly hasLink: boolean;
  /** Whether it has a link from its creation until it is first set down. */
  startsLinked?: boolean;
  readonly canChangeLinkMtu: boolean;
  floodClass: FloodClass;
  /** Only sub-interfaces have one. */
  readonly vlan?: Vlan;
}

export interface Interface extends Device {
  readonly index: number;
  adminUp: boolean;
  linkMtu: number;
  /** For L3 in general, IPv4, IPv6 and MPLS. */
  mtu: readonly number[];
  tag: string;
  rewrite?: TagRewrite;
  readonly subInterfaces: Map<number, Interface>;
}

const ethernetMtu = 9000;

type Events = Record<'added' | 'adminChanged' | 'deleted', [Interface]> & { macChanged: [Interface, former: string] };

export class Interfaces extends EventEmitter<Events> {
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
      subInterfaces: new Map<number, Interface>(),
    };
    this.#pool.add(added);
    device.vlan?.parent.subInterfaces.set(device.vlan.subId, added);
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
    if (!adminUp) target.startsLinked = false;
    this.emit('adminChanged', target);
  }

  delete(target: Interface): void {
    for (const child of target.subInterfaces.values()) this.delete(child);
    target.vlan?.parent.subInterfaces.delete(target.vlan.subId);
    this.setAdminUp(target, false);
    this.#pool.delete(target.index);
    this.emit('deleted', target);
  }
}

/** The interface itself, or for a sub-interface its parent. */
export const hardwareOf = (target: Interface): Interface => target.vlan?.parent ?? target;

/** A sub-interface cannot be set up while its parent is down, though it stays up if that goes down later. */
export const canBeSetUp = ({ vlan }: Interface): boolean => vlan?.parent.adminUp ?? true;

export function statusFlags({ adminUp, hasLink, startsLinked }: Interface): number {
  if (!adminUp) return startsLinked ? IfStatusFlags.linkUp : 0;
  return IfStatusFlags.adminUp | (hasLink ? IfStatusFlags.linkUp : 0);
}
