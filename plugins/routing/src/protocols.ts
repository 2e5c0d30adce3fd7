import { at, RpcError, StartupError, UnavailableError } from '@yangcomb/core';
import type { ListReaderCustomizer, ReadContext, WriteContext, WriterCustomizer } from '@yangcomb/core';
import { inject, injectable, multiInject, optional } from 'inversify';
import { ProtocolType } from './contributions.ts';
import { ietfRoutingIdentities, routing, routingState, type ControlPlaneProtocol } from './generated/model.ts';

type Key = Pick<ControlPlaneProtocol, 'type' | 'name'>;

const protocols = routing.controlPlaneProtocols.controlPlaneProtocol;

/** The pseudo-protocol that every router has one instance of (RFC 8349 5.3.1). */
const direct: Key = { type: ietfRoutingIdentities.direct, name: 'direct' };

const instancesOf = (type: ProtocolType, context: ReadContext): Promise<Key[]> =>
  context.cached(type, async () => (await type.instances(context)).map((name) => ({ type: type.identity, name })));

@injectable()
export class ProtocolTypes {
  constructor(@multiInject(ProtocolType) @optional() readonly all: readonly ProtocolType[] = []) {
    const second = all.find((type) => this.find(type.identity) !== type);
    if (second) throw new StartupError(`two plugins implement the protocol type ${second.identity}`);
  }

  find(identity: string): ProtocolType | undefined {
    return this.all.find((type) => type.identity === identity);
  }

  /** A type that is unavailable has none, and does not hide those of the others. */
  async instances(context: ReadContext): Promise<Key[]> {
    const found = this.all.map((type) =>
      instancesOf(type, context).catch((error: unknown) => {
        if (error instanceof UnavailableError) return [];
        throw error;
      }),
    );
    return (await Promise.all(found)).flat();
  }
}

/** An instance, and what it holds, is written by the plugin of its type. */
@injectable()
export class ProtocolWriter implements WriterCustomizer<ControlPlaneProtocol> {
  readonly path = protocols;
  readonly storedOnly = [protocols.description];
  /** But for the parts that have writers of their own. */
  readonly unsupported = [protocols.staticRoutes];

  constructor(@inject(ProtocolTypes) private readonly types: ProtocolTypes) {}

  validate({ type }: ControlPlaneProtocol): void {
    if (this.types.find(type)) return;
    throw new RpcError('operation-not-supported', `no plugin implements the protocol type ${type}`);
  }

  fingerprint({ type }: ControlPlaneProtocol): string | undefined {
    return this.types.find(type)?.fingerprint?.();
  }

  async create({ type }: ControlPlaneProtocol, context: WriteContext): Promise<void> {
    await this.types.find(type)?.create?.(context);
  }

  async delete({ type }: ControlPlaneProtocol, context: WriteContext): Promise<void> {
    await this.types.find(type)?.delete?.(context);
  }
}

@injectable()
export class ProtocolReader implements ListReaderCustomizer<Key, Key> {
  readonly path: ListReaderCustomizer<Key>['path'] = protocols;

  constructor(@inject(ProtocolTypes) private readonly types: ProtocolTypes) {}

  async list(context: ReadContext): Promise<Key[]> {
    return [direct, ...(await this.types.instances(context))];
  }

  async get(key: Key, context: ReadContext): Promise<Key | undefined> {
    const type = this.types.find(key.type);
    if (type?.has) return (await type.has(key.name, context)) ? key : undefined;
    const instances = type ? await instancesOf(type, context) : [direct];
    return instances.find((each) => each.type === key.type && each.name === key.name);
  }
}

@injectable()
export class ProtocolStateReader extends ProtocolReader {
  override readonly path = routingState.controlPlaneProtocols.controlPlaneProtocol;

  constructor(@inject(ProtocolTypes) types: ProtocolTypes) {
    super(types);
  }
}

/** A dataplane that is away must not keep the others from being restored, so its instances count as configured. */
@injectable()
export class ProtocolInitializer implements ListReaderCustomizer<Key> {
  readonly path = protocols;

  constructor(@inject(ProtocolTypes) private readonly types: ProtocolTypes) {}

  async list(context: ReadContext): Promise<Key[]> {
    const configured = ({ identity }: ProtocolType): Key[] =>
      (context.config(at(routing.controlPlaneProtocols))?.controlPlaneProtocol ?? [])
        .filter(({ type }) => type === identity)
        .map(({ type, name }) => ({ type, name }));
    const found = this.types.all.map((type) => instancesOf(type, context).catch(() => configured(type)));
    return (await Promise.all(found)).flat();
  }
}

/** Reports what `ProtocolInitializer` has passed over, so that it is tried again. No configuration is at its path. */
@injectable()
export class ProtocolFailures implements ListReaderCustomizer<unknown> {
  readonly path = routing.ribs.rib;

  constructor(@inject(ProtocolTypes) private readonly types: ProtocolTypes) {}

  async list(context: ReadContext): Promise<[]> {
    await this.types.instances(context);
    return [];
  }
}
