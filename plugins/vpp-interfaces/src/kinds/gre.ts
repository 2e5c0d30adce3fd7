import type { WriterCustomizer } from '@yangcomb/core';
import { entryOf, type ReplyOf } from '@yangcomb/vpp';
import { greTunnelAddDelV2, GreTunnelType, greTunnelV2Dump, TunnelMode } from '@yangcomb/vpp/api';
import { injectable, injectFromBase } from 'inversify';
import { interfaces, v3poIdentities, type Gre } from '../generated/model.ts';
import { tunnelKind, TunnelWriter, withFreeInstance, type Encapsulation } from './tunnel.ts';

const encapsulation: Encapsulation<Gre, ReplyOf<typeof greTunnelV2Dump>> = {
  type: v3poIdentities.greTunnel,
  deviceType: 'GRE tunnel device',
  container: 'gre',
  ends: ['src', 'dst'],
  required: [],
  needs: 'a GRE tunnel needs the container "v3po:gre", with src and dst',
  tables: ['outerFibId'],

  lookUp: (vpp, swIfIndex, context) =>
    entryOf(vpp, greTunnelV2Dump, swIfIndex, context, ({ tunnel }) => tunnel.swIfIndex),

  toModel: ({ tunnel: { src, dst, outerTableId } }) => ({ src, dst, outerFibId: outerTableId }),

  isDescribable: ({ tunnel: { type, mode, flags, key } }) =>
    type === GreTunnelType.l3 && mode === TunnelMode.p2p && flags === 0 && key === 0,

  add: (vpp, { src, dst, outerFibId: outerTableId }) =>
    withFreeInstance((instance) =>
      vpp.call(greTunnelAddDelV2, { isAdd: true, tunnel: { src, dst, outerTableId, instance } }),
    ),

  remove: (vpp, { tunnel }) => vpp.call(greTunnelAddDelV2, { isAdd: false, tunnel }),
};

export const gre = tunnelKind(encapsulation);

@injectable()
@injectFromBase()
export class GreWriter extends TunnelWriter<Gre> implements WriterCustomizer<Gre> {
  readonly path = interfaces.interface.gre;
  protected readonly encapsulation = encapsulation;

  occupies({ src = '', dst = '', outerFibId = 0 }: Gre): string {
    return `the GRE tunnel from ${src} to ${dst} in table ${outerFibId}`;
  }
}
