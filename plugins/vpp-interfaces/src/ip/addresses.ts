import { RpcError, type Instance, type ValueContext, type WriteContext, type WriterCustomizer } from '@yangcomb/core';
import { InterfaceNames, Retval, tolerating, Vpp, VppError } from '@yangcomb/vpp';
import { swInterfaceAddDelAddress } from '@yangcomb/vpp/api';
import { inject, injectable, type Newable } from 'inversify';
import ipaddr from 'ipaddr.js';
import { within, type Address, type FamilyNodes, type Holder } from './holder.ts';

const unassignable = ['unspecified', 'multicast', 'broadcast'];
const overlaps: readonly number[] = [Retval.ADDRESS_IN_USE, Retval.DUPLICATE_IF_ADDRESS];

export const lengthOf = ({ prefixLength, netmask }: Address): number | undefined =>
  netmask === undefined ? prefixLength : (ipaddr.IPv4.parse(netmask).prefixLengthFromSubnetMask() ?? undefined);

const prefixOf = (address: Address): string => `${address.ip}/${String(lengthOf(address))}`;

export function addressWriter(
  holder: Holder,
  { family, address, vrfId }: FamilyNodes,
): Newable<WriterCustomizer<Address>> {
  @injectable()
  class AddressWriter implements WriterCustomizer<Address> {
    readonly path = address;

    constructor(
      @inject(Vpp) private readonly vpp: Vpp,
      @inject(InterfaceNames) private readonly names: InterfaceNames,
    ) {}

    validate(value: Address, context: ValueContext): void {
      holder.validate?.(context);
      if (!lengthOf(value)) throw new Error('an address needs a prefix-length above 0, or a netmask without gaps');
      const range = ipaddr.parse(value.ip).range();
      if (unassignable.includes(range)) throw new Error(`an interface cannot have the ${range} address ${value.ip}`);
      if (family === 'ipv6' && range === 'linkLocal') {
        throw new RpcError(
          'operation-not-supported',
          'VPP makes the link-local address itself, and cannot delete another',
        );
      }
    }

    occupies({ ip }: Address, context: ValueContext): string {
      return `the address ${ip} in table ${context.config(within(holder, vrfId, context)) ?? 0}`;
    }

    /** VPP does not move an interface that has addresses to another table. */
    dependsOn(_value: Address, context: ValueContext): Instance[] {
      return [within(holder, vrfId, context)];
    }

    async create(value: Address, context: WriteContext): Promise<void> {
      const { swIfIndex } = await this.names.require(holder.nameIn(context), context);
      const prefix = prefixOf(value);
      await this.vpp.call(swInterfaceAddDelAddress, { swIfIndex, prefix, isAdd: true }).catch((error: unknown) => {
        if (!(error instanceof VppError && overlaps.includes(error.retval))) throw error;
        throw new RpcError('in-use', `${prefix} overlaps another subnet in the interface's table`, { cause: error });
      });
    }

    async delete(value: Address, context: WriteContext): Promise<void> {
      const details = await this.names.find(holder.nameIn(context), context);
      if (!details) return;
      await this.vpp
        .call(swInterfaceAddDelAddress, { swIfIndex: details.swIfIndex, prefix: prefixOf(value), isAdd: false })
        .catch(tolerating(Retval.ADDRESS_NOT_FOUND_FOR_INTERFACE));
    }
  }
  return AddressWriter;
}
