import type { ListReaderCustomizer, ReadContext, State, WriteContext, WriterCustomizer } from '@yangcomb/core';
import { Retval, tolerating, Vpp } from '@yangcomb/vpp';
import { nat44EdPluginEnableDisable } from '@yangcomb/vpp/api';
import { inject, injectable } from 'inversify';
import { ietfNatIdentities, nat, type Instance, type Policy } from './generated/model.ts';
import { configuredInstance, isEnabled, isVacant, unsupported } from './nat44.ts';

const theNat = "VPP's one NAT44";

/** Enables NAT44, or shares it with whoever has. */
@injectable()
export class InstanceWriter implements WriterCustomizer<Instance> {
  readonly path = nat.instances.instance;
  readonly storedOnly = [this.path.name];
  readonly isShared = true;

  constructor(@inject(Vpp) private readonly vpp: Vpp) {}

  validate({ enable, type = ietfNatIdentities.napt44 }: Instance): void {
    if (enable === false) throw unsupported('enable cannot be false: delete the instance instead');
    if (type !== ietfNatIdentities.napt44) throw unsupported(`the only type is ${ietfNatIdentities.napt44}`);
  }

  occupies(): string {
    return theNat;
  }

  fingerprint(): string {
    return theNat;
  }

  async create(_instance: Instance, context: WriteContext): Promise<void> {
    const reply = await this.vpp
      .call(nat44EdPluginEnableDisable, { enable: true })
      .catch(tolerating(Retval.FEATURE_ALREADY_ENABLED));
    if (!reply) context.undoWith(() => undefined);
  }

  update(): void {
    // Each of its leaves has only one possible meaning.
  }

  /** All that is ours has gone before, so what is left is somebody else's. */
  async delete(): Promise<void> {
    if (await isVacant(this.vpp)) await this.vpp.call(nat44EdPluginEnableDisable, { enable: false });
  }
}

/** A policy only holds the pools, of which VPP has one set. */
@injectable()
export class PolicyWriter implements WriterCustomizer<Policy> {
  readonly path = nat.instances.instance.policy;
  readonly isShared = true;

  occupies(): string {
    return `the one policy of ${theNat}`;
  }

  create(): void {
    // VPP has no such object.
  }

  delete(): void {
    // VPP has no such object.
  }
}

/** Also the initializer. VPP has no id for its NAT44, and no choice of `enable` and `type` while there is one. */
@injectable()
export class InstanceReader implements ListReaderCustomizer<Instance> {
  readonly path = nat.instances.instance;

  constructor(@inject(Vpp) private readonly vpp: Vpp) {}

  async list(context: ReadContext): Promise<State<Instance>[]> {
    const { id = 1, enable, type } = configuredInstance(context) ?? {};
    return (await isEnabled(this.vpp)) ? [{ id, enable, type }] : [];
  }
}
