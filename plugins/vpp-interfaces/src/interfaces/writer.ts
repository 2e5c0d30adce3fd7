import { RpcError, type Context, type Instance, type WriteContext, type WriterCustomizer } from '@yangcomb/core';
import { InterfaceNames, Vpp, type InterfaceDetails } from '@yangcomb/vpp';
import { IfStatusFlags, swInterfaceSetFlags } from '@yangcomb/vpp/api';
import { inject, injectable } from 'inversify';
import { interfaces, type Interface } from '../generated/model.ts';
import { kinds, kindWithType } from '../kinds/index.ts';
import { physical } from '../kinds/physical.ts';
import { alignSubInterfaces } from '../vlan/enabling.ts';
import { isEnabled } from './status.ts';

/** Sets an interface up or down. It is made by its kind, by the writer of its type's container, or by VPP itself. */
@injectable()
export class InterfaceWriter implements WriterCustomizer<Interface> {
  readonly path = interfaces.interface;
  readonly storedOnly = [this.path.description, this.path.linkUpDownTrapEnable];

  constructor(
    @inject(Vpp) private readonly vpp: Vpp,
    @inject(InterfaceNames) private readonly names: InterfaceNames,
  ) {}

  validate(value: Interface, context: Context): void {
    const kind = kindWithType(value.type);
    if (!kind) {
      const types = kinds.map(({ type }) => type).join(', ');
      throw new RpcError('operation-not-supported', `the type ${value.type} is not implemented; these are: ${types}`);
    }
    kind.validate?.(value, context);
  }

  dependsOn(value: Interface, context: Context): readonly Instance[] {
    return kindWithType(value.type)?.dependsOn?.(value, context) ?? [];
  }

  occupies(value: Interface): readonly string[] | undefined {
    return kindWithType(value.type)?.occupies?.(value);
  }

  fingerprint(value: Interface): string | string[] | undefined {
    return kindWithType(value.type)?.fingerprint?.(value);
  }

  async create(value: Interface, context: WriteContext): Promise<void> {
    const { name, type } = value;
    await kindWithType(type)?.create?.(value, { vpp: this.vpp, names: this.names, context });
    if (kindWithType(type)?.isEnabledElsewhere) return;
    const details = await (type === physical.type ? this.bindDevice(name, context) : this.names.require(name, context));
    await this.setEnabled(details, value.enabled);
    // Deleting a device's entry sets it down, which is not how it may have been.
    if (type === physical.type) context.undoWith((undo) => this.setDevice(name, isEnabled(details), undo));
  }

  canUpdate(before: Interface, after: Interface): boolean {
    return before.type === after.type && (kindWithType(after.type)?.isSameDevice?.(before, after) ?? true);
  }

  async update(before: Interface, after: Interface, context: WriteContext): Promise<void> {
    const [oldTag, tag] = [before, after].map((value) => kindWithType(value.type)?.usersTag?.(value));
    if (tag !== oldTag) await this.names.retag(after.name, context, tag);
    if (kindWithType(after.type)?.isEnabledElsewhere) return;
    const means = { vpp: this.vpp, names: this.names, context };
    await this.setEnabled(await this.names.require(after.name, context), after.enabled);
    context.onFailure(async () => {
      await this.setDevice(before.name, before.enabled, context);
      await alignSubInterfaces(before, means);
    });
    await alignSubInterfaces(after, means);
  }

  async delete(value: Interface, context: WriteContext): Promise<void> {
    if (value.type === physical.type) await this.setDevice(value.name, false, context);
    else await kindWithType(value.type)?.delete?.(value, { vpp: this.vpp, names: this.names, context });
  }

  private async setDevice(name: string, enabled: boolean, context: WriteContext): Promise<void> {
    const details = await this.names.find(name, context);
    if (details) await this.setEnabled(details, enabled);
  }

  private async bindDevice(name: string, context: WriteContext): Promise<InterfaceDetails> {
    const device = (await this.names.calledByVpp([name])).find((each) => physical.includes(each));
    if (!device) throw new RpcError('invalid-value', `VPP has no physical interface ${JSON.stringify(name)}`);
    this.names.bind(device, context);
    return device;
  }

  private async setEnabled(details: InterfaceDetails, enabled: boolean): Promise<void> {
    if (isEnabled(details) === enabled) return;
    const flags = enabled ? IfStatusFlags.adminUp : 0;
    await this.vpp.call(swInterfaceSetFlags, { swIfIndex: details.swIfIndex, flags });
  }
}
