import { at, type ReadContext, type ReaderCustomizer, type State } from '@yangcomb/core';
import { InterfaceNames, Vpp } from '@yangcomb/vpp';
import { nat44EdOutputInterfaceGet, nat44InterfaceDump, NatConfigFlags } from '@yangcomb/vpp/api';
import { inject, injectable } from 'inversify';
import { interfaces, type InterfaceNat } from '../generated/model.ts';
import type { Role } from './roles.ts';

const sides = ['inside', 'outside'] as const;

/** Also the initializer. */
@injectable()
export class SidesReader implements ReaderCustomizer<InterfaceNat> {
  readonly path = interfaces.interface.nat;

  constructor(
    @inject(Vpp) private readonly vpp: Vpp,
    @inject(InterfaceNames) private readonly names: InterfaceNames,
  ) {}

  async read(context: ReadContext): Promise<State<InterfaceNat> | undefined> {
    const key = context.key(interfaces.interface);
    const details = await this.names.get(key.name, context);
    const roles = details && (await context.cached(this, () => this.rolesByIndex())).get(details.swIfIndex);
    if (!roles) return undefined;
    // It has no default, and being false is the same to VPP as being left out.
    const { inbound, outbound } = context.config(at(this.path, key)) ?? {};
    const outside = { nat64Support: outbound?.nat64Support, postRouting: roles.includes('output') || undefined };
    return {
      inbound: roles.includes('inside') ? { nat64Support: inbound?.nat64Support } : undefined,
      outbound: roles.some((role) => role !== 'inside') ? outside : undefined,
    };
  }

  private async rolesByIndex(): Promise<Map<number, Role[]>> {
    const [plain, outputs] = await Promise.all([
      this.vpp.dump(nat44InterfaceDump),
      this.vpp.dump(nat44EdOutputInterfaceGet),
    ]);
    const roles = new Map<number, Role[]>(outputs.map(({ swIfIndex }) => [swIfIndex, ['output']]));
    for (const { swIfIndex, flags } of plain)
      roles.set(
        swIfIndex,
        sides.filter((side) => flags & NatConfigFlags[side]),
      );
    return roles;
  }
}
