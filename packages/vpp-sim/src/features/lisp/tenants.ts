import { L2PortType } from '@yangcomb/vpp/api';
import type { Dataplane } from '../../state/dataplane.ts';
import type { Interface } from '../../state/interfaces.ts';
import { Pool } from '../../state/pool.ts';
import { families } from '../../state/tables.ts';

export type Layer = 'l2' | 'l3';

interface Tenant {
  readonly port: Interface;
  holds: number;
}

/** The interfaces of the virtual networks. VPP never deletes one: it sets it down, and renames it for the next. */
export class Tenants {
  readonly #held = { l2: new Map<number, Tenant>(), l3: new Map<number, Tenant>() };
  /** In the order in which they let go of their interfaces, which decides who gets which next. */
  readonly #vnis = new Pool<{ vni: number; index: number }>();
  readonly #spares: Interface[] = [];

  constructor(private readonly dataplane: Dataplane) {}

  hold(layer: Layer, vni: number, target: number): void {
    const tenant = this.#held[layer].get(vni) ?? { port: this.#create(layer, vni, target), holds: 0 };
    if (!this.#has(vni)) this.#vnis.add({ vni, index: this.#vnis.nextIndex });
    tenant.holds++;
    this.#held[layer].set(vni, tenant);
  }

  release(layer: Layer, vni: number): void {
    const tenant = this.#held[layer].get(vni);
    if (!tenant || --tenant.holds > 0) return;
    this.#held[layer].delete(vni);
    this.dataplane.bridgeDomains.leave(tenant.port);
    this.dataplane.interfaces.setAdminUp(tenant.port, false);
    this.#spares.push(tenant.port);
    const slot = this.#vnis.all().find((each) => each.vni === vni);
    if (slot && !this.#has(vni)) this.#vnis.delete(slot.index);
  }

  releaseAll(): void {
    for (const { vni } of this.#vnis.all()) for (const layer of ['l2', 'l3'] as const) this.release(layer, vni);
  }

  #has(vni: number): boolean {
    return this.#held.l2.has(vni) || this.#held.l3.has(vni);
  }

  #create(layer: Layer, vni: number, target: number): Interface {
    const { interfaces, tables, links, bridgeDomains: domains } = this.dataplane;
    const deviceType = layer === 'l2' ? 'L2_LISP_GPE' : 'LISP_GPE';
    const name = `${deviceType.toLowerCase()}${vni}`;
    const device = { name, deviceType, hasLink: true, canChangeLinkMtu: false, floodClass: 'normal' } as const;
    const port = Object.assign(this.#spares.pop() ?? interfaces.add(device), { name });
    interfaces.setAdminUp(port, true);
    if (layer === 'l2') domains.join(port, domains.get(target) ?? domains.add(target), L2PortType.normal, 0);
    // VPP locks each table twice and unlocks it once, so it stays for ever.
    else for (const family of families) links.bind(links.of(port, family), tables.lock(family, target, this));
    return port;
  }
}
