import type { ValueContext, WriteContext, WriterCustomizer } from '@yangcomb/core';
import { Vpp } from '@yangcomb/vpp';
import { lispAddDelRemoteMapping } from '@yangcomb/vpp/api';
import { inject, injectable } from 'inversify';
import { identityOf, isPresent, makeRoomFor, placeOf } from './eid-table.ts';
import { textOf, toWire, validateEid } from './eids.ts';
import type { RemoteMapping } from './generated/model.ts';
import { vniOf, type Subtable, type WriterClass } from './subtables.ts';

/** By their numbers in RFC 9301, section 5.4. */
export const actions = ['no-action', 'natively-forward', 'send-map-request', 'drop'] as const;

export function remoteMappingWriter({ path, isL2 }: Subtable): WriterClass<RemoteMapping> {
  const { remoteMapping } = path.remoteMappings;

  @injectable()
  class RemoteMappingWriter implements WriterCustomizer<RemoteMapping> {
    readonly path = remoteMapping;
    readonly unsupported = [remoteMapping.ttl, remoteMapping.authoritative];

    constructor(@inject(Vpp) private readonly vpp: Vpp) {}

    validate({ eid }: RemoteMapping, context: ValueContext): void {
      validateEid(eid, vniOf(context), isL2);
    }

    occupies({ eid }: RemoteMapping, context: ValueContext): string {
      return placeOf(eid, vniOf(context));
    }

    fingerprint({ eid }: RemoteMapping, context: ValueContext): string {
      return identityOf(eid, vniOf(context));
    }

    async create({ eid, mapReply, rlocs }: RemoteMapping, context: WriteContext): Promise<void> {
      const [text, vni] = [textOf(eid), vniOf(context)];
      // VPP takes the first locator that it can reach for the best.
      const locators = (rlocs?.locator ?? [])
        .map(({ address, priority = 0, weight }) => ({ ipAddress: address, priority, weight }))
        .sort((a, b) => a.priority - b.priority);
      const action = actions.indexOf(mapReply?.mapReplyAction ?? 'no-action');
      await makeRoomFor(this.vpp, text, vni);
      await this.vpp.call(lispAddDelRemoteMapping, { vni, deid: toWire(text), action, rlocs: locators });
    }

    async delete({ eid }: RemoteMapping, context: WriteContext): Promise<void> {
      const [text, vni] = [textOf(eid), vniOf(context)];
      if (!(await isPresent(this.vpp, text, vni, false))) return;
      await this.vpp.call(lispAddDelRemoteMapping, { isAdd: false, vni, deid: toWire(text) });
    }
  }
  return RemoteMappingWriter;
}
