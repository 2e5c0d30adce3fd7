import { at, type ListReaderCustomizer, type ReadContext, type State } from '@yangcomb/core';
import { InterfaceNames, Vpp, type InterfaceDetails } from '@yangcomb/vpp';
import { IfType } from '@yangcomb/vpp/api';
import { inject, injectable, injectFromBase } from 'inversify';
import { ianaIfTypeIdentities, interfaces, interfacesState } from '../generated/model.ts';
import type { Interface, InterfacesStateInterface } from '../generated/model.ts';
import { kindOf } from '../kinds/index.ts';
import { noMacAddress, type Found } from '../kinds/kind.ts';
import { isEnabled, statusOf } from './status.ts';

type Key = Pick<Interface, 'name'>;

const unknownSpeeds = [0, 0xffffffff];

const typeOf = (details: InterfaceDetails): string =>
  kindOf(details)?.type ?? (details.type === IfType.sub ? ianaIfTypeIdentities.l2vlan : ianaIfTypeIdentities.other);

const stateOf = ({ name, details }: Found): State<InterfacesStateInterface> => ({
  name,
  type: typeOf(details),
  ...statusOf(details),
  // VPP counts from 0, and RFC 2863 from 1.
  ifIndex: details.swIfIndex + 1,
  physAddress: details.l2Address === noMacAddress ? undefined : details.l2Address,
  speed: unknownSpeeds.includes(details.linkSpeed) ? undefined : BigInt(details.linkSpeed) * 1000n,
});

/** Reads a list that has an entry for each interface of VPP that `describe` has something to say about. */
@injectable()
abstract class InterfaceListReader<T> {
  constructor(
    @inject(Vpp) private readonly vpp: Vpp,
    @inject(InterfaceNames) private readonly names: InterfaceNames,
  ) {}

  async list(context: ReadContext): Promise<State<T>[]> {
    const all = [...(await this.names.list(context))];
    const entries = await Promise.all(
      all.map(([name, details]) => this.describe({ name, details, vpp: this.vpp, context })),
    );
    return entries.filter((entry) => entry !== undefined);
  }

  async get({ name }: Key, context: ReadContext): Promise<State<T> | undefined> {
    const details = await this.names.get(name, context);
    return details && this.describe({ name, details, vpp: this.vpp, context });
  }

  protected abstract describe(found: Found): Promise<State<T> | undefined>;
}

@injectable()
@injectFromBase()
export class InterfaceReader extends InterfaceListReader<Interface> implements ListReaderCustomizer<Interface, Key> {
  readonly path = interfaces.interface;

  protected async describe(found: Found): Promise<State<Interface>> {
    return { ...stateOf(found), enabled: isEnabled(found.details), ...(await kindOf(found.details)?.read(found)) };
  }
}

/** For clients of RFC 7223, which had the state in a tree of its own. */
@injectable()
@injectFromBase()
export class InterfaceStateReader
  extends InterfaceListReader<InterfacesStateInterface>
  implements ListReaderCustomizer<InterfacesStateInterface, Key>
{
  readonly path = interfacesState.interface;

  protected describe(found: Found): Promise<State<InterfacesStateInterface>> {
    return Promise.resolve(stateOf(found));
  }
}

@injectable()
@injectFromBase()
export class InterfaceInitializer
  extends InterfaceListReader<Interface>
  implements ListReaderCustomizer<Interface, Key>
{
  readonly path = interfaces.interface;

  protected async describe(found: Found): Promise<State<Interface> | undefined> {
    const { name, details, context } = found;
    const configured = context.config(at(interfaces.interface, { name }));
    const own = await kindOf(details)?.initialize(found, configured);
    return own && { name, type: typeOf(details), enabled: isEnabled(details), ...own };
  }
}
