import { at, RpcError, type OperationHandler, type ReadContext } from '@yangcomb/core';
import { inject, injectable } from 'inversify';
import { clearRipRoute, routing, type ClearRipRouteInput, type ClearRipRouteOutput } from '../generated/model.ts';
import { cli } from '../vty/command.ts';
import { RipDaemons } from './daemons.ts';

/** A name may be that of a RIPv2 and of a RIPng instance, and then both are cleared. */
@injectable()
export class ClearRoutesHandler implements OperationHandler<ClearRipRouteInput, ClearRipRouteOutput> {
  readonly operation = clearRipRoute;

  constructor(@inject(RipDaemons) private readonly daemons: RipDaemons) {}

  async invoke({ ripInstance }: ClearRipRouteInput, context: ReadContext): Promise<ClearRipRouteOutput> {
    const instances = context.config(at(routing.controlPlaneProtocols))?.controlPlaneProtocol ?? [];
    const chosen = this.daemons.all.filter(({ identity }) =>
      instances.some(({ type, name }) => type === identity && name === (ripInstance ?? name)),
    );
    if (ripInstance !== undefined && chosen.length === 0)
      throw new RpcError('invalid-value', `${JSON.stringify(ripInstance)} is not an instance of RIP`);
    await Promise.all(chosen.map((daemon) => daemon.execute(cli`clear ${daemon.protocol} vrf default`)));
    return {};
  }
}
