import { Datastore, Guard, metered, Operations, type Lookup } from '@yangcomb/core/host';
import { InstancePath } from '@yangcomb/data';
import type { Configuration } from '../data/configurations.ts';
import { plainPatch, post, put, remove } from '../data/methods.ts';
import type { Mount } from '../data/mounts.ts';
import { Read } from '../data/read.ts';
import { perform, type Write } from '../data/write.ts';
import { encodings } from '../dialect.ts';
import { parseBody } from '../http/body.ts';
import { invalid } from '../http/errors.ts';
import { contentType } from '../http/media.ts';
import type { Exchange, Reply, Resource } from '../http/resource.ts';
import { parseAddress } from '../http/target.ts';
import { patchEncodings, performYangPatch } from '../patch/yang-patch.ts';
import type { OperationResources } from './operations.ts';

/** A datastore and all the data in it. Each request runs between the hooks of its NETCONF operation (RFC 8040 4). */
export class DataResources {
  private readonly datastore: Datastore;
  private readonly operations: Operations;
  private readonly guard: Guard;

  constructor(
    lookup: Lookup,
    private readonly mount: Mount,
    private readonly actions: OperationResources,
  ) {
    this.datastore = lookup(Datastore);
    this.operations = lookup(Operations);
    this.guard = lookup(Guard);
  }

  find(exchange: Exchange): Resource {
    const { configuration, isWritable, hasActions } = this.mount;
    const root = InstancePath.root(this.datastore.schema);
    const { path, operation } = parseAddress(exchange.request.path, root, exchange.dialect);
    if (operation?.kind === 'rpc') throw invalid(`"${operation.name}" is an rpc, which is under /restconf/operations`);
    if (operation && !hasActions) throw invalid('only the operational datastore has actions', path);
    if (operation) return this.actions.invoker(exchange, path, operation);

    const GET = (): Promise<Reply> => {
      const read = new Read(exchange, path, this.mount);
      const name = read.content === 'config' ? 'get-config' : 'get';
      const { session } = exchange;
      return this.operations.around(name, session, () => read.reply(this.datastore, this.guard.rightsOf(session)));
    };
    const readOnly = (whyNot: string): Resource => ({ methods: { GET }, whyNot, path });
    if (!configuration || !isWritable) return readOnly('this datastore can only be read');
    if (path.isChild() && !path.node.config) return readOnly('state can only be read');
    if (path.isCollection)
      return readOnly('the URL needs the key of one entry; to add an entry, POST it to the parent');

    const plainTypes = encodings.map((encoding) => exchange.dialect.mediaTypes[encoding][0]);
    const headers = { 'Accept-Patch': [...plainTypes, ...patchEncodings.keys()].join(', ') };
    return { methods: { GET, ...this.writers(exchange, path, configuration) }, headers, path };
  }

  private writers(exchange: Exchange, target: InstancePath, configuration: Configuration): Resource['methods'] {
    const hooked =
      (action: () => Promise<Reply>, name = 'edit-config') =>
      (): Promise<Reply> =>
        this.operations.around(name, exchange.session, action);
    const carryOut = (write: Write): Promise<Reply> => perform(write, exchange, target, configuration);
    const by = (method: typeof put) => async (): Promise<Reply> => {
      const body = await parseBody(exchange);
      return carryOut(metered(exchange.limits, () => method(exchange, target, body)));
    };
    const encoding = patchEncodings.get(contentType(exchange.request));

    return {
      PUT: hooked(by(put), target.isChild() ? 'edit-config' : 'copy-config'),
      PATCH: hooked(encoding ? () => performYangPatch(encoding, exchange, target, configuration) : by(plainPatch)),
      ...('children' in target.node && { POST: hooked(by(post)) }),
      ...(target.isChild() && { DELETE: hooked(() => carryOut(remove(exchange, target))) }),
    };
  }
}
