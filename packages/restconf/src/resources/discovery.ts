import { Datastore, Operations, type Lookup } from '@yangcomb/core/host';
import { quote, readText, type Schema } from '@yangcomb/yang';
import { invalid, notFound } from '../http/errors.ts';
import { replyFormat } from '../http/media.ts';
import { Query, refuseQuery } from '../http/query.ts';
import { replyWith, type Exchange, type Reply, type Resource } from '../http/resource.ts';
import { decodeSegment } from '../http/target.ts';
import { encodeTemplate, restconf, type Members } from '../http/template.ts';
import { fileNameOf } from '../locations.ts';

const xrd = '<XRD xmlns="http://docs.oasis-open.org/ns/xri/xrd-1.0"><Link rel="restconf" href="/restconf"/></XRD>';

/** RFC 8040 3.1 */
export const hostMeta: Resource = { methods: { GET: () => replyWith(xrd, { mediaType: 'application/xrd+xml' }) } };

function template({ request, dialect }: Exchange, name: string, content: string | Members): Reply {
  const format = replyFormat(request, dialect);
  return replyWith(encodeTemplate(`${restconf.name}:${name}`, restconf.namespace, content, format.encoding), format);
}

/** The resources from which a client learns what the agent has. */
export class Discovery {
  private readonly schema: Schema;
  private readonly operations: Operations;

  constructor(lookup: Lookup) {
    this.schema = lookup(Datastore).schema;
    this.operations = lookup(Operations);
  }

  /** RFC 8040 3.3 */
  root(exchange: Exchange): Resource {
    return this.readable(exchange, 'get', () => {
      const all = new Map(Object.entries({ data: {}, operations: {}, 'yang-library-version': this.libraryRevision }));
      const query = new Query(exchange.request, ['depth', 'fields']);
      const depth = query.bound('depth', 65535);
      const names = query.text('fields')?.split(';') ?? (depth > 1 ? [...all.keys()] : []);
      const unknown = names.find((name) => !all.has(name));
      if (unknown !== undefined) throw invalid(`the root resource has no field ${quote(unknown)}`);
      return template(exchange, 'restconf', Object.fromEntries([...all].filter(([name]) => names.includes(name))));
    });
  }

  libraryVersion(exchange: Exchange): Resource {
    return this.readable(exchange, 'get', () => {
      refuseQuery(exchange.request);
      return template(exchange, 'yang-library-version', this.libraryRevision);
    });
  }

  /** The text of a module or a submodule (RFC 8040 3.7). */
  moduleFile(exchange: Exchange): Resource {
    const name = decodeSegment(exchange.request.path.slice(1));
    const files = this.schema.modules.flatMap((module) => [module, ...module.submodules]);
    const found = files.find((file) => fileNameOf(file) === name);
    if (!found) throw notFound(`there is no module ${quote(name)}; the YANG library has the URL of each`);
    return this.readable(exchange, 'get-schema', () => {
      refuseQuery(exchange.request);
      return { status: 200, headers: { 'Content-Type': 'application/yang' }, text: readText(found.file) };
    });
  }

  private get libraryRevision(): string {
    return this.schema.module('ietf-yang-library')?.revision ?? '';
  }

  private readable({ session }: Exchange, operation: string, read: () => Reply): Resource {
    return { methods: { GET: () => this.operations.around(operation, session, () => Promise.resolve(read())) } };
  }
}
