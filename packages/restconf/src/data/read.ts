import type { Content, Datastore, Rights } from '@yangcomb/core/host';
import {
  Entries,
  RpcError,
  withDefaults,
  withoutDefaults,
  type Branch,
  type InstancePath,
  type Slot,
} from '@yangcomb/data';
import type { DataNode, Schema } from '@yangcomb/yang';
import type { Request } from 'express';
import { invalid, missingData } from '../http/errors.ts';
import { replyFormat } from '../http/media.ts';
import { Query } from '../http/query.ts';
import { replyWith, type Exchange, type Reply } from '../http/resource.ts';
import { clientOrigin } from '../locations.ts';
import { parseFields, type Fields } from './fields.ts';
import type { Mount } from './mounts.ts';
import { isCachedByClient, requireUnchanged, validatorHeaders } from './preconditions.ts';
import { onlyConfig, onlyState, page, select } from './prune.ts';
import { contentAt, encodeTarget } from './representation.ts';

const isState = (node: DataNode | Schema): boolean => node.kind !== 'root' && !node.config;

const mayHoldState = (node: DataNode | Schema): boolean =>
  isState(node) || ('dataChildren' in node && node.dataChildren.some(mayHoldState));

/** For the URLs in state data: only the client knows by which name and port it can reach the agent. */
function originOf({ protocol, headers: { host = '' } }: Request): Map<symbol, string> {
  const url = `${protocol}://${host}`;
  return new Map(URL.canParse(url) ? [[clientOrigin, new URL(url).origin]] : []);
}

/** One GET or HEAD of data (RFC 8040 4.3). */
export class Read {
  private readonly part: 'all' | 'config' | 'nonconfig';
  private readonly defaults: 'report-all' | 'trim' | 'explicit';
  private readonly depth: number;
  private readonly fields: Fields | undefined;
  private readonly range: [offset: number, limit: number] | undefined;

  constructor(
    private readonly exchange: Exchange,
    private readonly target: InstancePath,
    private readonly mount: Mount,
  ) {
    const query = new Query(exchange.request, ['content', 'depth', 'fields', 'with-defaults', 'limit', 'offset']);
    const parts = mount.content === 'config' ? (['all', 'config'] as const) : (['all', 'config', 'nonconfig'] as const);
    const fields = query.text('fields');
    this.part = query.choice('content', parts) ?? 'all';
    this.defaults = query.choice('with-defaults', ['report-all', 'trim', 'explicit']) ?? 'explicit';
    this.depth = query.bound('depth', 65535);
    this.fields = fields === undefined ? undefined : parseFields(fields, target, exchange.dialect);
    if ((query.text('limit') ?? query.text('offset')) === undefined) return;
    if (!target.isCollection) throw invalid('"limit" and "offset" need the URL of a list, without a key', target);
    this.range = [query.integer('offset', 0) ?? 0, query.bound('limit')];
  }

  get content(): Content {
    if (this.mount.content !== 'all') return this.mount.content;
    return this.part === 'nonconfig' ? 'state' : this.part;
  }

  async reply(datastore: Datastore, rights: Rights): Promise<Reply> {
    const { target, content } = this;
    const { request, dialect, session } = this.exchange;
    const format = replyFormat(request, dialect);
    if (!rights.mayRead(target)) throw new RpcError('access-denied', 'you may not read it', { path: target });
    // Nothing is awaited between this and the read, so both see the same configuration.
    const { configuration } = this.mount;
    const validators = configuration?.validators(target, configuration.tree);
    const tree =
      configuration && content === 'config'
        ? configuration.tree
        : await datastore.read(target, content, session, originOf(request));

    const whole = this.find(tree);
    const found = whole === undefined ? undefined : rights.visible(whole, target);
    if (found === undefined) throw missingData(target, dialect);
    const headers = validators && validatorHeaders(validators, format.encoding);
    if (validators) {
      requireUnchanged(request, validators, target);
      if (isCachedByClient(request, validators, format.encoding) && this.showsOnlyStored && rights.mayReadAll(target))
        return { status: 304, headers };
    }
    const paged = this.range && found instanceof Entries ? page(found, ...this.range) : found;
    const text = encodeTarget(target, select(paged, this.depth, this.fields), format.encoding, dialect);
    return replyWith(text, format, headers);
  }

  /** An entity tag says nothing of state, nor of defaults, whose conditions may read anything. */
  private get showsOnlyStored(): boolean {
    return this.defaults !== 'report-all' && (this.content === 'config' || !mayHoldState(this.target.node));
  }

  private find(tree: Branch): Slot | undefined {
    const { target, content, part } = this;
    const { node } = target;
    if (isState(node) && (content === 'config' || part === 'config')) return undefined;
    const found = contentAt(target, this.withDefaultsAsAsked(tree), content !== 'state' && content !== 'dataplane');
    const isNarrowed = content !== 'dataplane' && content !== 'operational';
    if (found === undefined || isNarrowed || part === 'all' || isState(node)) return found;
    if (part === 'config') return onlyConfig(found);
    return 'children' in node ? onlyState(found) : undefined;
  }

  private withDefaultsAsAsked(tree: Branch): Branch {
    const { target, content, defaults } = this;
    if (defaults === 'trim') return withoutDefaults(tree, target);
    if (defaults === 'report-all')
      return withDefaults(tree, target, ({ config }) => content !== (config ? 'state' : 'config'));
    // The operational datastore has all configuration that is in use, set or not (RFC 8342 5.3).
    return content === 'operational' ? withDefaults(tree, target, ({ config }) => config) : tree;
  }
}
