import { Vpp } from '@yangcomb/vpp';
import { bridgeDomainDump, l2XconnectDump, swInterfaceSetL2Bridge, swInterfaceSetL2Xconnect } from '@yangcomb/vpp/api';
import { inject, injectable } from 'inversify';
import { sharedWhileBusy } from './sharing.ts';

/** VPP's tables for L2 output start with room for this index, and grow to that of each port whose mode is set. */
const lastPreparedIndex = 100;

/** Sets whether a port routes, is bridged or is cross-connected. */
@injectable()
export class PortModes {
  /** The ports whose mode has been sent since VPP was last asked which ones switch. */
  private readonly sent = new Set<number>();
  private readonly withSwitchingPorts = sharedWhileBusy((vpp: Vpp) => {
    this.sent.clear();
    return switchingPorts(vpp);
  });

  constructor(@inject(Vpp) private readonly vpp: Vpp) {}

  /** This ends a cross-connect as well. */
  async route(rxSwIfIndex: number): Promise<void> {
    this.sent.add(rxSwIfIndex);
    await this.vpp.call(swInterfaceSetL2Bridge, { rxSwIfIndex, enable: false });
  }

  async bridge(rxSwIfIndex: number, membership: Record<'bdId' | 'portType', number> & { shg?: number }): Promise<void> {
    this.sent.add(rxSwIfIndex);
    await this.vpp.call(swInterfaceSetL2Bridge, { rxSwIfIndex, ...membership });
  }

  /** VPP crashes at the first frame for a peer that its tables have no room for. Telling that to route makes room. */
  connect(rxSwIfIndex: number, txSwIfIndex: number): Promise<void> {
    const send = async (): Promise<void> => {
      this.sent.add(rxSwIfIndex);
      await this.vpp.call(swInterfaceSetL2Xconnect, { rxSwIfIndex, txSwIfIndex });
    };
    if (txSwIfIndex <= Math.max(rxSwIfIndex, lastPreparedIndex)) return send();
    return this.withSwitchingPorts(this.vpp, async (switching) => {
      if (!switching.has(txSwIfIndex) && !this.sent.has(txSwIfIndex)) await this.route(txSwIfIndex);
      await send();
    });
  }
}

async function switchingPorts(vpp: Vpp): Promise<Set<number>> {
  const [domains, crossConnects] = await Promise.all([vpp.dump(bridgeDomainDump), vpp.dump(l2XconnectDump)]);
  return new Set([
    ...domains.flatMap((domain) => [domain.uuFwdSwIfIndex, ...domain.swIfDetails.map(({ swIfIndex }) => swIfIndex)]),
    ...crossConnects.map(({ rxSwIfIndex }) => rxSwIfIndex),
  ]);
}
