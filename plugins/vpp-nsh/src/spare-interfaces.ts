import { RpcError } from '@yangcomb/core';
import { Vpp } from '@yangcomb/vpp';
import { cliInband, IfStatusFlags, swInterfaceDump } from '@yangcomb/vpp/api';
import { inject, injectable } from 'inversify';
import { shared } from './shared.ts';

/**
 * VPP keeps a deleted map's interface for the next map. It notes the software index and later takes that for the
 * hardware index, so where sub-interfaces have set the two apart, the next map would seize some other interface.
 */
@injectable()
export class SpareInterfaces {
  constructor(@inject(Vpp) private readonly vpp: Vpp) {}

  readonly requireSound = shared(async () => {
    const all = await this.vpp.dump(swInterfaceDump, { nameFilterValid: true, nameFilter: 'nsh_tunnel' });
    const spares = all.filter((each) => each.interfaceDevType === 'NSH' && !(each.flags & IfStatusFlags.adminUp));
    if (spares.length === 0) return;
    // No message gives the hardware index.
    const { reply } = await this.vpp.call(cliInband, { cmd: 'show hardware-interfaces brief' });
    const hardware = new Set(reply.split('\n').map((line) => line.split(/\s+/, 2).join(' ')));
    const unsound = spares.find(({ interfaceName, swIfIndex }) => !hardware.has(`${interfaceName} ${swIfIndex}`));
    if (!unsound) return;
    const message = `VPP has lost track of ${unsound.interfaceName}, and a new map would damage another interface`;
    throw new RpcError('operation-failed', `${message}; restart VPP first`);
  });
}
