import { Branch, childElements, decodeXml, InstancePath, messagePath, type XmlElement } from '@yangcomb/data';
import { encodeXml, encodeXmlMessage } from '@yangcomb/data';
import { textElement, yangNamespace } from '@yangcomb/netconf/wire';
import { valueText, type MessageNode, type OperationNode, type Schema } from '@yangcomb/yang';
import { fetchSchema } from './modules.ts';
import { Session } from './session.ts';
import type { Ssh } from './ssh.ts';
import { childNamed, element } from './xml.ts';

const nmdaNamespace = 'urn:ietf:params:xml:ns:yang:ietf-netconf-nmda';
const operational = '<datastore xmlns:ds="urn:ietf:params:xml:ns:yang:ietf-datastores">ds:operational</datastore>';

/** Selects at least what is at `path`. A filter trims its texts (RFC 6241 6.2.5), so it cannot name every key. */
function subtreeFilter(path: InstancePath): string {
  return path.steps.reduceRight((inner, { node, keys }) => {
    const canMatch = node.kind === 'list' && keys.map(valueText).every((text) => text !== '' && text === text.trim());
    const matches = canMatch ? encodeXml(new Branch(node, keys), path.schema) : '';
    return element(node.name, matches + inner, node.module.namespace);
  }, '');
}

/** The agent at the other end, in the terms of its schema. */
export class Agent {
  private constructor(
    private readonly ssh: Ssh,
    readonly session: Session,
    readonly schema: Schema,
  ) {}

  static async over(ssh: Ssh): Promise<Agent> {
    const session = await Session.open(await ssh.openChannel());
    session.schema = await fetchSchema(session);
    return new Agent(ssh, session, session.schema);
  }

  /** Another session, without another login. */
  async openSession(): Promise<Session> {
    return Session.open(await this.ssh.openChannel());
  }

  /** One of NETCONF's own operations. */
  call(name: string, input = ''): Promise<XmlElement> {
    return this.session.call(element(name, input));
  }

  /** An rpc of one of the modules that every agent has, with leaves as its input. */
  callOwn(module: 'agent' | 'cli', name: string, input: Record<string, string> = {}): Promise<XmlElement> {
    const leaves = Object.entries(input).map(([leaf, text]) => textElement(leaf, text));
    return this.session.call(element(name, leaves.join(''), `urn:yangcomb:${module}`));
  }

  /** Any rpc or action. Returns its output. */
  async invoke(parent: InstancePath, operation: OperationNode, input: Branch): Promise<Branch> {
    const [node, output] = operation.children as [MessageNode, MessageNode];
    const request = encodeXmlMessage({ parent, node, content: new Branch(operation) }).replace(
      `</${operation.name}>`,
      (end) => encodeXml(input, this.schema) + end,
    );
    const reply = await this.session.call(parent.isChild() ? element('action', request, yangNamespace) : request);
    const members = childElements(reply).filter(
      ({ name, namespace }) => name !== 'ok' || namespace !== reply.namespace,
    );
    return decodeXml(members, messagePath(parent, output), { withState: true });
  }

  async readRunning(): Promise<Branch> {
    return this.dataIn(await this.call('get-config', element('source', element('running'))));
  }

  /** A tree that has the operational state at `path`, and may have more. */
  async readState(path: InstancePath): Promise<Branch> {
    const filter = path.isChild() ? element('subtree-filter', subtreeFilter(path)) : '';
    return this.dataIn(await this.session.call(element('get-data', operational + filter, nmdaNamespace)));
  }

  private dataIn(reply: XmlElement): Branch {
    const data = childNamed(reply, 'data');
    return decodeXml(data ? childElements(data) : [], InstancePath.root(this.schema), {
      withState: true,
    }).withoutVoids();
  }
}
