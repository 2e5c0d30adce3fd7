import { Candidate, Datastore, metered, Operations, type Lookup } from '@yangcomb/core/host';
import { declaration, Branch, encodeJson, encodeXml, InstancePath, messagePath, RpcError } from '@yangcomb/data';
import { memberName, quote, type MessageNode, type OperationNode } from '@yangcomb/yang';
import { planReply } from '../data/dry-run.ts';
import { isDryRun } from '../data/methods.ts';
import { decode, hasBody, parseBody, unwrap } from '../http/body.ts';
import { invalid, missingData, notFound } from '../http/errors.ts';
import { replyFormat } from '../http/media.ts';
import { refuseQuery } from '../http/query.ts';
import { replyWith, type Exchange, type Reply, type Resource } from '../http/resource.ts';
import { decodeSegment, parseAddress } from '../http/target.ts';
import { restconf, type ModuleName } from '../http/template.ts';

const netconf: ModuleName = { name: 'ietf-netconf', namespace: 'urn:ietf:params:xml:ns:netconf:base:1.0' };

/** Without these two, an edit of the candidate would lead nowhere. */
const candidateOperations = ['commit', 'discard-changes'] as const;

const postOnly = (POST: () => Promise<Reply>): Resource => ({ methods: { POST }, whyNot: 'an operation takes POST' });

async function inputOf(exchange: Exchange, module: ModuleName, path: InstancePath, node: MessageNode): Promise<Branch> {
  const { request, dialect, limits } = exchange;
  if (!hasBody(request)) return new Branch(node);
  const input = unwrap(await parseBody(exchange), module, 'input', dialect);
  if (!input) throw invalid(`the body must be "${module.name}:input", or in XML, "input" in ${module.namespace}`);
  return metered(limits, () => decode(input, messagePath(path, node), { lenient: dialect.lenient, withState: true }));
}

/** RFC 8040 3.3.2 and 3.6 */
export class OperationResources {
  private readonly root: InstancePath;
  private readonly operations: Operations;
  private readonly candidate: Candidate;

  constructor(lookup: Lookup) {
    this.root = InstancePath.root(lookup(Datastore).schema);
    this.operations = lookup(Operations);
    this.candidate = lookup(Candidate);
  }

  /** Honeycomb's dialect has its actions here too. */
  find(exchange: Exchange): Resource {
    const { request, dialect, session } = exchange;
    const name = decodeSegment(request.path.replace(/^\/|\/$/g, ''));
    if (name === '')
      return { methods: { GET: () => this.operations.around('get', session, () => this.list(exchange)) } };
    const own = candidateOperations.find((each) => name === `${netconf.name}:${each}`);
    if (own) return postOnly(() => this.operations.around(own, session, () => this.finishCandidate(own, exchange)));

    const isKnown = this.root.schema.children.some((node) => name === node.qualifiedName || name === node.name);
    const address = isKnown || name.includes('/') ? parseAddress(request.path, this.root, dialect) : undefined;
    if (!address?.operation)
      throw notFound(`there is no operation ${quote(name)}; GET /restconf/operations lists them`);
    return this.invoker(exchange, address.path, address.operation);
  }

  invoker(exchange: Exchange, parent: InstancePath, operation: OperationNode): Resource {
    return postOnly(() => this.invoke(exchange, parent, operation));
  }

  private async invoke(exchange: Exchange, parent: InstancePath, { module, children }: OperationNode): Promise<Reply> {
    const { request, dialect, session } = exchange;
    const [input, output] = children as [MessageNode, MessageNode];
    refuseQuery(request);
    // Before the call, which cannot be taken back.
    const format = output.dataChildren.length > 0 ? replyFormat(request, dialect) : undefined;
    const message = { parent, node: input, content: await inputOf(exchange, module, parent, input) };
    const content = await this.operations.invoke(message, session).catch((error: unknown) => {
      const lacksParent = error instanceof RpcError && error.tag === 'data-missing' && error.path === parent;
      throw lacksParent && parent.isChild() ? missingData(parent, dialect) : error;
    });

    if (!format || content.isEmpty) return { status: 204 };
    const { schema } = parent;
    const text =
      format.encoding === 'json'
        ? `{"${dialect.wrapperName(module.name, 'output')}":${encodeJson(content, schema, { topName: memberName })}}`
        : `<output${declaration('', module.namespace)}>${encodeXml(content, schema)}</output>`;
    return replyWith(text, format);
  }

  private async finishCandidate(name: (typeof candidateOperations)[number], exchange: Exchange): Promise<Reply> {
    const { request, dialect, session } = exchange;
    const input = hasBody(request) ? unwrap(await parseBody(exchange), netconf, 'input', dialect) : { elements: [] };
    const isEmpty = input && ('json' in input ? JSON.stringify(input.json) === '{}' : input.elements.length === 0);
    if (!isEmpty) throw invalid(`"${name}" takes no input here; a confirmed commit needs NETCONF`);

    if (name === 'discard-changes') {
      refuseQuery(request);
      await this.candidate.discard(session);
    } else if (isDryRun(exchange)) {
      const format = replyFormat(request, dialect);
      return planReply((await this.candidate.commit(session, { dryRun: true })).steps, format);
    } else {
      await this.candidate.commit(session);
    }
    return { status: 204 };
  }

  private list({ request, dialect }: Exchange): Promise<Reply> {
    refuseQuery(request);
    const format = replyFormat(request, dialect);
    const rpcs = [
      ...this.operations.all.filter(({ kind }) => kind === 'rpc'),
      ...candidateOperations.map((name) => ({ module: netconf, name })),
    ];
    const members = Object.fromEntries(rpcs.map(({ module, name }) => [`${module.name}:${name}`, [null]]));
    const elements = rpcs.map(({ module, name }) => `<${name}${declaration('', module.namespace)}/>`);
    const text =
      format.encoding === 'json'
        ? JSON.stringify({ [dialect.wrapperName(restconf.name, 'operations')]: members })
        : `<operations xmlns="${restconf.namespace}">${elements.join('')}</operations>`;
    return Promise.resolve(replyWith(text, format));
  }
}
