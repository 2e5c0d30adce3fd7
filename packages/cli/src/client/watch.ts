import { childElements, decodeXml, InstancePath, messagePath, type XmlElement } from '@yangcomb/data';
import { textElement } from '@yangcomb/netconf/wire';
import { causeOf, isDataNode, type Value } from '@yangcomb/yang';
import type { Agent } from './connection/agent.ts';
import type { Session } from './connection/session.ts';
import { element, textOf } from './connection/xml.ts';
import { Failure } from './failure.ts';
import { linesOf } from './render/formats.ts';
import { pathText } from './render/spelling.ts';
import type { Model } from './syntax/model.ts';
import { nameOf } from './syntax/names.ts';
import type { Line, Output } from './terminal/output.ts';

const namespace = 'urn:ietf:params:xml:ns:netconf:notification:1.0';

/** RFC 7950 7.16.2: a notification stands inside the elements of its ancestors, which have only their keys. */
function describe(holder: XmlElement, path: InstancePath, model: Model): [title: string, ...content: string[]] {
  const { node: parent } = path;
  const nodes = 'children' in parent ? [...parent.children, ...parent.dataChildren] : [];
  for (const child of childElements(holder)) {
    const node = nodes.find(({ name, module }) => name === child.name && module.namespace === child.namespace);
    if (node?.kind === 'notification') {
      const content = decodeXml(childElements(child), messagePath(path, node), { withState: true });
      return [`${pathText(path)} ${nameOf(node)}`.trimStart(), ...linesOf(content, 'tree', model)];
    }
    if (node && isDataNode(node) && 'children' in node) {
      const keys = childElements(child).slice(0, node.kind === 'list' ? node.keys.length : 0);
      const { slots } = decodeXml(keys, path.child(node), { withState: true });
      return describe(child, path.child(node, slots as Value[]), model);
    }
  }
  throw new Error('it is not in the modules');
}

/** Prints notifications as they come. It has a session of its own, since only its end ends a subscription. */
export class Watch {
  /** Resolves after the last notification, with the reason if the operator has not asked for that. */
  readonly ended: Promise<Failure | undefined>;
  private failure: Failure | undefined;
  private isStopped = false;

  private constructor(
    private readonly session: Session,
    private readonly model: Model,
    private readonly output: Output,
    private remaining: number,
  ) {
    session.onNotification = (notification) => this.show(notification);
    this.ended = session.ended.then(() => (this.isStopped ? this.failure : session.loss));
  }

  static async start(agent: Agent, model: Model, output: Output, stream: string, count: number): Promise<Watch> {
    const watch = new Watch(await agent.openSession(), model, output, count);
    try {
      await watch.session.call(element('create-subscription', textElement('stream', stream), namespace));
      return watch;
    } catch (error) {
      await watch.stop();
      throw error;
    }
  }

  async stop(): Promise<void> {
    this.isStopped = true;
    await this.session.close();
  }

  private show(notification: XmlElement): void {
    if (this.isStopped) return;
    if (textOf(notification, 'notificationComplete') !== undefined) {
      this.failure = new Failure('the agent has ended the subscription');
    } else {
      this.output.print(this.linesOf(notification));
    }
    if (this.failure || --this.remaining === 0) void this.stop();
    // Whoever read the output may be gone.
    else void this.output.flush().then((error) => error && this.stop());
  }

  private linesOf(notification: XmlElement): Line[] {
    const time = textOf(notification, 'eventTime') ?? '';
    try {
      const [title, ...content] = describe(notification, InstancePath.root(this.model.schema), this.model);
      return [{ text: `${time} ${title}`, colour: 'bold' }, ...content.map((line) => `  ${line}`)];
    } catch (error) {
      return [`${time} a notification that cannot be read: ${causeOf(error)}`];
    }
  }
}
