import type { ValueContext, WriteContext, WriterCustomizer } from '@yangcomb/core';
import { Vpp } from '@yangcomb/vpp';
import { lispAddDelLocalEid } from '@yangcomb/vpp/api';
import { inject, injectable } from 'inversify';
import { oneAddDelLocalEid } from './api/index.ts';
import { identityOf, isPresent, makeRoomFor, placeOf } from './eid-table.ts';
import { invalid, textOf, toWire, validateEid } from './eids.ts';
import type { LocalMapping } from './generated/model.ts';
import { vniOf, type Subtable, type WriterClass } from './subtables.ts';

/** By VPP's id. */
export const keyTypes = ['no-key', 'sha-1-96-key', 'sha-256-128-key'] as const;

const maxKeyBytes = 63;

export function localMappingWriter({ path, isL2 }: Subtable): WriterClass<LocalMapping> {
  @injectable()
  class LocalMappingWriter implements WriterCustomizer<LocalMapping> {
    readonly path = path.localMappings.localMapping;

    constructor(@inject(Vpp) private readonly vpp: Vpp) {}

    validate({ eid, hmacKey: { keyType = 'no-key', key } }: LocalMapping, context: ValueContext): void {
      validateEid(eid, vniOf(context), isL2);
      if ((keyType === 'no-key') !== (key === undefined)) throw invalid('a key and its key-type need each other');
      if (Buffer.byteLength(key ?? '') > maxKeyBytes) throw invalid(`a key has at most ${maxKeyBytes} bytes`);
    }

    occupies({ eid }: LocalMapping, context: ValueContext): string {
      return placeOf(eid, vniOf(context));
    }

    fingerprint({ eid }: LocalMapping, context: ValueContext): string {
      return identityOf(eid, vniOf(context));
    }

    async create({ eid, locatorSet, hmacKey }: LocalMapping, context: WriteContext): Promise<void> {
      const [text, vni] = [textOf(eid), vniOf(context)];
      const key = { id: keyTypes.indexOf(hmacKey.keyType ?? 'no-key'), key: Buffer.from(hmacKey.key ?? '') };
      await makeRoomFor(this.vpp, text, vni);
      // `lisp_add_del_local_eid` loses the key's id, and VPP then crashes at the first Map-Register.
      await this.vpp.call(oneAddDelLocalEid, { vni, eid: toWire(text), locatorSetName: locatorSet, key });
    }

    async delete({ eid, locatorSet }: LocalMapping, context: WriteContext): Promise<void> {
      const [text, vni] = [textOf(eid), vniOf(context)];
      if (!(await isPresent(this.vpp, text, vni, true))) return;
      await this.vpp.call(lispAddDelLocalEid, { isAdd: false, vni, eid: toWire(text), locatorSetName: locatorSet });
    }
  }
  return LocalMappingWriter;
}
