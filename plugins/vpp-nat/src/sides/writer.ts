import {
  at,
  RpcError,
  type Instance,
  type ValueContext,
  type WriteContext,
  type WriterCustomizer,
} from '@yangcomb/core';
import { InterfaceNames, tolerating, Vpp } from '@yangcomb/vpp';
import { nat44EdAddDelOutputInterface, nat44InterfaceAddDelFeature, NatConfigFlags } from '@yangcomb/vpp/api';
import { bindingDependency } from '@yangcomb/vpp-interfaces';
import { inject, injectable } from 'inversify';
import { interfaces, nat, type InterfaceNat } from '../generated/model.ts';
import { absent, configuredInstance, unsupported } from '../nat44.ts';
import { rolesOf, type Role } from './roles.ts';

@injectable()
export class SidesWriter implements WriterCustomizer<InterfaceNat> {
  readonly path = interfaces.interface.nat;

  constructor(
    @inject(Vpp) private readonly vpp: Vpp,
    @inject(InterfaceNames) private readonly names: InterfaceNames,
  ) {}

  validate({ inbound, outbound }: InterfaceNat, context: ValueContext): void {
    for (const side of [inbound, outbound]) {
      if (side?.nat64Support) throw unsupported('NAT64 is not implemented');
      if (side?.nat44Support === false) throw unsupported('nat44-support cannot be false: there is only NAT44');
    }
    if (inbound?.postRouting) throw unsupported('post-routing is for outbound alone: the inside then needs nothing');
    if (inbound && outbound?.postRouting) throw new Error('an interface with post-routing cannot also be inbound');
    if (!configuredInstance(context)) {
      throw new RpcError('data-missing', 'it needs an instance in ietf-nat:nat', { appTag: 'instance-required' });
    }
  }

  /** VPP puts the external addresses into the table that an outside interface has, and would not move them with it. */
  dependsOn(_sides: InterfaceNat, context: ValueContext): Instance[] {
    const instance = configuredInstance(context);
    const binding = bindingDependency('ipv4', context.key(interfaces.interface).name);
    return instance ? [...binding, at(nat.instances.instance, { id: instance.id })] : binding;
  }

  create(sides: InterfaceNat, context: WriteContext): Promise<void> {
    return this.update({}, sides, context);
  }

  async update(before: InterfaceNat, after: InterfaceNat, context: WriteContext): Promise<void> {
    const { swIfIndex } = await this.names.require(context.key(interfaces.interface).name, context);
    await this.change(swIfIndex, rolesOf(before), rolesOf(after), context);
  }

  async delete(sides: InterfaceNat, context: WriteContext): Promise<void> {
    const details = await this.names.find(context.key(interfaces.interface).name, context);
    if (details) await this.change(details.swIfIndex, rolesOf(sides), [], context);
  }

  private async change(swIfIndex: number, before: Role[], after: Role[], context: WriteContext): Promise<void> {
    for (const role of before.filter((each) => !after.includes(each))) {
      const wasThere = await this.send(swIfIndex, role, false).catch(tolerating(...absent));
      if (wasThere) context.onFailure(() => this.send(swIfIndex, role, true));
    }
    for (const role of after.filter((each) => !before.includes(each))) {
      await this.send(swIfIndex, role, true);
      context.onFailure(() => this.send(swIfIndex, role, false));
    }
  }

  private send(swIfIndex: number, role: Role, isAdd: boolean): Promise<unknown> {
    if (role === 'output') return this.vpp.call(nat44EdAddDelOutputInterface, { swIfIndex, isAdd });
    return this.vpp.call(nat44InterfaceAddDelFeature, { swIfIndex, isAdd, flags: NatConfigFlags[role] });
  }
}
