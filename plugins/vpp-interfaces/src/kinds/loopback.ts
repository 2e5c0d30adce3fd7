import type { WriteContext, WriterCustomizer } from '@yangcomb/core';
import { InterfaceNames, tagOf, Vpp } from '@yangcomb/vpp';
import { createLoopback, deleteLoopback, swInterfaceSetMacAddress } from '@yangcomb/vpp/api';
import { inject, injectable } from 'inversify';
import { createHash } from 'node:crypto';
import { interfaces, v3poIdentities, type Loopback } from '../generated/model.ts';
import { noMacAddress, type InterfaceKind } from './kind.ts';

/** Unicast, and locally administered. */
const derivedPrefix = '02:79';

function derivedMac(name: string): string {
  const digits = createHash('sha256').update(tagOf(name)).digest('hex').slice(0, 8);
  return derivedPrefix + digits.replace(/../g, ':$&');
}

export const loopback: InterfaceKind = {
  type: v3poIdentities.loopback,

  includes: ({ interfaceDevType }) => interfaceDevType === 'Loopback',

  read: ({ details }) => ({ loopback: { mac: details.l2Address } }),

  initialize({ name, details: { l2Address } }, configured) {
    const isLeftOut = configured?.loopback?.mac === undefined && l2Address === derivedMac(name);
    return { loopback: isLeftOut ? {} : { mac: l2Address } };
  },

  matches: ({ name, details }, configured) => details.l2Address === (configured.loopback?.mac ?? derivedMac(name)),

  validate(configured) {
    if (!configured.loopback) throw new Error('a loopback needs the container "v3po:loopback", which may be empty');
  },

  // Not a configured address: gateways share theirs, also with loopbacks that somebody else has made.
  fingerprint: ({ name, loopback: { mac } = {} }) => (mac?.startsWith(derivedPrefix) ? mac : derivedMac(name)),
};

@injectable()
export class LoopbackWriter implements WriterCustomizer<Loopback> {
  readonly path = interfaces.interface.loopback;
  readonly before = [interfaces.interface];

  constructor(
    @inject(Vpp) private readonly vpp: Vpp,
    @inject(InterfaceNames) private readonly names: InterfaceNames,
  ) {}

  validate({ mac }: Loopback): void {
    if (mac !== undefined && (mac.length !== noMacAddress.length || mac === noMacAddress)) {
      throw new Error('mac must have six octets, and they cannot all be zero');
    }
  }

  /** It has its derived address at least until it has its tag, so that there is always one to know it by. */
  async create({ mac }: Loopback, context: WriteContext): Promise<void> {
    const { name } = context.key(interfaces.interface);
    const swIfIndex = await this.names.create(name, context, async () => {
      const created = await this.vpp.call(createLoopback, { macAddress: derivedMac(name) });
      context.onFailure(() => this.vpp.call(deleteLoopback, { swIfIndex: created.swIfIndex }));
      return created.swIfIndex;
    });
    if (mac !== undefined) await this.vpp.call(swInterfaceSetMacAddress, { swIfIndex, macAddress: mac });
  }

  delete(_loopback: Loopback, context: WriteContext): Promise<void> {
    const { name } = context.key(interfaces.interface);
    return this.names.delete(name, context, (swIfIndex) => this.vpp.call(deleteLoopback, { swIfIndex }));
  }
}
