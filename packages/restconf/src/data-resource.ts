import type { Content, Datastore } from '@yangcomb/core/host';
import { RpcError, View, type Branch, type InstancePath } from '@yangcomb/data';
import { quote } from '@yangcomb/yang';
import type { Request, Response } from 'express';
import { sessionOf } from './authentication.ts';
import { decodeBody, decodeTarget, instancesIn } from './body.ts';
import type { Dialect } from './dialect.ts';
import { HttpError } from './errors.ts';
import { replyFormat } from './media.ts';
import { contentAt, encodeTarget, send } from './reply.ts';
import { formatTarget, parseTarget } from './target.ts';

type Handler = (target: InstancePath, request: Request, response: Response) => Promise<void>;

const contents = new Map<string, Content>([
  ['all', 'all'],
  ['config', 'config'],
  ['nonconfig', 'state'],
]);

/** A datastore and all the data in it, under one URL and in one dialect. */
export class DataResource {
  constructor(
    private readonly datastore: Datastore,
    private readonly dialect: Dialect,
    private readonly content: Content,
  ) {}

  async handle(request: Request, response: Response): Promise<void> {
    const target = parseTarget(request.path, this.datastore.schema, this.dialect);
    const handlers = this.handlersFor(target);
    const handler = handlers.get(request.method);
    if (!handler) response.setHeader('Allow', [...handlers.keys(), 'OPTIONS'].join(', '));
    if (handler) await handler(target, request, response);
    else if (request.method === 'OPTIONS') response.end();
    else throw new HttpError(405, 'operation-not-supported', this.whyNot(request.method, target), { path: target });
  }

  private handlersFor({ node, isCollection }: InstancePath): Map<string, Handler> {
    const handlers = new Map(Object.entries({ GET: this.get, HEAD: this.get }));
    if (this.content === 'dataplane' || isCollection || (node.kind !== 'root' && !node.config)) return handlers;
    if ('children' in node) handlers.set('POST', this.post);
    if (node.kind !== 'root') handlers.set('DELETE', this.delete);
    return handlers.set('PUT', this.put).set('PATCH', this.patch);
  }

  private whyNot(method: string, { node, isCollection }: InstancePath): string {
    if (this.content === 'dataplane' || (node.kind !== 'root' && !node.config)) return 'state can only be read';
    return isCollection
      ? `${method} needs the key of one entry in the URL; to add an entry, POST it to the parent`
      : `${method} does not apply here`;
  }

  private readonly get: Handler = async (target, request, response) => {
    const format = replyFormat(request, this.dialect);
    const content = this.contentFor(request);
    const tree = await this.datastore.read(target, content);
    const found = contentAt(target, tree, content === 'all' || content === 'config');
    if (found === undefined || (content === 'config' && target.isChild() && !target.node.config))
      throw this.missing(target);
    send(response, 200, format, encodeTarget(target, found, format.encoding, this.dialect));
  };

  private readonly put: Handler = async (target, request, response) => {
    refuseQuery(request);
    const content = decodeTarget(request, target, this.dialect);
    const { before } = await this.datastore.commit(
      () => [{ operation: 'replace', path: target, content }],
      sessionOf(response),
    );
    response.status(target.find(before) === undefined ? 201 : this.dialect.status.replaced).end();
  };

  private readonly patch: Handler = async (target, request, response) => {
    refuseQuery(request);
    const content = decodeTarget(request, target, this.dialect);
    await this.datastore.commit((running) => {
      this.require(target, running);
      return [{ operation: 'merge', path: target, content }];
    }, sessionOf(response));
    response.status(this.dialect.status.patched).end();
  };

  private readonly post: Handler = async (target, request, response) => {
    refuseQuery(request);
    const instances = instancesIn(decodeBody(request, target, this.dialect), target);
    const [first, second] = instances;
    if (!first || (second && !this.dialect.lenient)) {
      throw new RpcError('invalid-value', 'the body of a POST must hold the one child to create', { path: target });
    }
    await this.datastore.commit((running) => {
      this.require(target, running);
      return instances.map((instance) => ({ operation: 'create', ...instance }));
    }, sessionOf(response));
    response.setHeader('Location', request.baseUrl + formatTarget(first.path, this.dialect));
    response.status(this.dialect.status.posted).end();
  };

  private readonly delete: Handler = async (target, request, response) => {
    refuseQuery(request);
    await this.datastore.commit((running) => {
      if (target.find(running) === undefined) throw this.missing(target);
      return [{ operation: 'delete', path: target }];
    }, sessionOf(response));
    response.status(this.dialect.status.deleted).end();
  };

  /** A container without presence is there whenever its parent is. */
  private require(target: InstancePath, running: Branch): void {
    if (!target.isChild() || target.find(running) !== undefined) return;
    if (target.node.kind === 'container' && !target.node.presence) this.require(target.parent, running);
    else if (!new View(running).at(target)) throw this.missing(target);
  }

  private contentFor(request: Request): Content {
    refuseQuery(request, this.content === 'all' ? ['content'] : []);
    const { content } = request.query;
    if (content === undefined) return this.content;
    const chosen = typeof content === 'string' ? contents.get(content) : undefined;
    if (!chosen)
      throw new HttpError(400, 'invalid-value', `"content" must be one of: ${[...contents.keys()].join(', ')}`);
    return chosen;
  }

  private missing(path: InstancePath): RpcError {
    return new HttpError(404, this.dialect.missingTag, 'there is no such data', { path });
  }
}

function refuseQuery({ query, method }: Request, known: readonly string[] = []): void {
  const unknown = Object.keys(query).find((name) => !known.includes(name));
  if (unknown !== undefined)
    throw new HttpError(400, 'invalid-value', `${method} has no query parameter ${quote(unknown)} here`);
}
