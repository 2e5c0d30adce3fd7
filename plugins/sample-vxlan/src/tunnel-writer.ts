import { settingsOf, type WriteContext, type WriterCustomizer } from '@yangcomb/core';
import { Vpp, type RequestOf } from '@yangcomb/vpp';
import { vxlanAddDelTunnelV3 } from '@yangcomb/vpp/api';
import { inject, injectable } from 'inversify';
import { samplePlugin, type VxlanTunnel } from './generated/model.ts';
import { sampleSettings, tunnelNames, type SampleSettings } from './tunnels.ts';

const decapsulateToL2 = 1;

/** VPP cannot change a tunnel, so there is no `update`: the core deletes it and creates it again. */
@injectable()
export class TunnelWriter implements WriterCustomizer<VxlanTunnel> {
  readonly path = samplePlugin.vxlans.vxlanTunnel;

  constructor(
    @inject(Vpp) private readonly vpp: Vpp,
    @inject(settingsOf(sampleSettings)) private readonly settings: SampleSettings,
  ) {}

  validate({ src, dst }: VxlanTunnel): void {
    if (src.includes(':') !== dst.includes(':')) throw new Error('src and dst must both be IPv4, or both IPv6');
  }

  /** VPP does not keep a tunnel's id. If the agent is killed before it has stored that, this finds the tunnel again. */
  fingerprint({ src, dst }: VxlanTunnel): string {
    return `${src} ${dst}`;
  }

  async create(tunnel: VxlanTunnel, context: WriteContext): Promise<void> {
    const { swIfIndex } = await this.vpp.call(vxlanAddDelTunnelV3, { ...this.toRequest(tunnel), isAdd: true });
    context.names(tunnelNames).bind(tunnel.id, swIfIndex);
  }

  async delete(tunnel: VxlanTunnel, context: WriteContext): Promise<void> {
    await this.vpp.call(vxlanAddDelTunnelV3, { ...this.toRequest(tunnel), isAdd: false });
    context.names(tunnelNames).release(tunnel.id);
  }

  private toRequest({ src, dst }: VxlanTunnel): RequestOf<typeof vxlanAddDelTunnelV3> {
    return { srcAddress: src, dstAddress: dst, vni: this.settings.vni, decapNextIndex: decapsulateToL2 };
  }
}
