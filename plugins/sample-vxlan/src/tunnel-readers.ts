import { settingsOf, type ListReaderCustomizer, type ReadContext } from '@yangcomb/core';
import { Vpp } from '@yangcomb/vpp';
import { vxlanTunnelV2Dump } from '@yangcomb/vpp/api';
import { inject, injectable } from 'inversify';
import { samplePlugin, samplePluginState, type VxlanTunnel } from './generated/model.ts';
import { sampleSettings, tunnelNames, type SampleSettings } from './tunnels.ts';

const allInterfaces = 0xffffffff;

async function readTunnels(vpp: Vpp, context: ReadContext, onlyVni?: number): Promise<VxlanTunnel[]> {
  const names = context.names(tunnelNames);
  const tunnels = await vpp.dump(vxlanTunnelV2Dump, { swIfIndex: allInterfaces });
  return tunnels
    .filter(({ vni }) => onlyVni === undefined || vni === onlyVni)
    .map(({ swIfIndex, srcAddress, dstAddress }) => ({
      id: names.nameOf(swIfIndex),
      src: srcAddress,
      dst: dstAddress,
    }));
}

/** Answers a client who reads the state: every tunnel, whoever made it. */
@injectable()
export class TunnelReader implements ListReaderCustomizer<VxlanTunnel> {
  readonly path = samplePluginState.vxlans.vxlanTunnel;

  constructor(@inject(Vpp) private readonly vpp: Vpp) {}

  list(context: ReadContext): Promise<VxlanTunnel[]> {
    return readTunnels(this.vpp, context);
  }
}

/** Tells the core at start-up what VPP has already: the tunnels that the writer could have made. */
@injectable()
export class TunnelInitializer implements ListReaderCustomizer<VxlanTunnel> {
  readonly path = samplePlugin.vxlans.vxlanTunnel;

  constructor(
    @inject(Vpp) private readonly vpp: Vpp,
    @inject(settingsOf(sampleSettings)) private readonly settings: SampleSettings,
  ) {}

  list(context: ReadContext): Promise<VxlanTunnel[]> {
    return readTunnels(this.vpp, context, this.settings.vni);
  }
}
