import type { Rights } from '@yangcomb/core/host';
import { diff, RpcError, type Branch, type Edit, type InstancePath, type Message, type Slot } from '@yangcomb/data';
import { splitName, type Schema, type SchemaNode } from '@yangcomb/yang';
import { loggedPath } from '../logged-path.ts';
import type { Denials } from './denials.ts';
import { isProtected, type Access, type Policy } from './policy.ts';
import { mayRead, visible } from './reading.ts';
import { Scope } from './scope.ts';
import { breachIn, probeBy, type Breach } from './writing.ts';

/** RFC 8341 3.4.4, steps 3 and 11. */
const alwaysPermitted = 'ietf-netconf:close-session';
const deniedByDefault = ['ietf-netconf:kill-session', 'ietf-netconf:delete-config'];

export class UserRights implements Rights {
  private readonly root: Scope;

  constructor(
    private readonly user: string,
    private readonly policy: Policy,
    private readonly schema: Schema,
    private readonly denials: Denials,
  ) {
    this.root = Scope.root(schema, policy);
  }

  mayRead(path: InstancePath): boolean {
    return mayRead(path, this.root);
  }

  mayReadAll(path: InstancePath): boolean {
    return this.mayRead(path) && this.root.at(path.isCollection ? (path.parent ?? path) : path).permitsAll('read');
  }

  visible(content: Slot, path: InstancePath): Slot | undefined {
    return visible(content, path, this.root);
  }

  mayReceive({ parent, node }: Message): boolean {
    const isPermitted = parent.isChild()
      ? this.permitsInside(parent, node, 'read')
      : this.permitsAtTop(node.qualifiedName, 'read');
    if (!isPermitted) this.denials.note('deniedNotifications');
    return isPermitted;
  }

  checkOperation(operation: SchemaNode | string, parent: InstancePath): void {
    const name = typeof operation === 'string' ? operation : operation.qualifiedName;
    if (name === alwaysPermitted) return;
    const isAction = typeof operation !== 'string' && parent.isChild();
    if (isAction ? this.permitsInside(parent, operation, 'exec') : this.permitsAtTop(name, 'exec')) return;
    this.denials.note('deniedOperations', { user: this.user, operation: name });
    throw new RpcError('access-denied', `you may not run ${name}`, {
      type: 'protocol',
      path: isAction ? parent : undefined,
    });
  }

  checkEdits(edits: readonly Edit[], tree: Branch): void {
    for (const edit of edits) this.refuse(probeBy(edit, tree, this.root));
  }

  checkChange(before: Branch, after: Branch): void {
    this.refuse(breachIn(diff(before, after), this.root));
  }

  private refuse(breach: Breach | undefined): void {
    if (!breach) return;
    const { access, path } = breach;
    this.denials.note('deniedDataWrites', { user: this.user, access, path: loggedPath(path) });
    throw new RpcError('access-denied', `you may not ${access} it`, { path });
  }

  /** For an action, or a notification that is defined in data. */
  private permitsInside(parent: InstancePath, node: SchemaNode, access: Access): boolean {
    return this.mayRead(parent) && this.root.at(parent).enter(node).permits(access);
  }

  /** For an rpc, or any other notification (RFC 8341 3.4.4 and 3.4.6). */
  private permitsAtTop(qualifiedName: string, access: 'exec' | 'read'): boolean {
    const [moduleName = '', name] = splitName(qualifiedName);
    const rule = this.policy.rules.find((each) => {
      const wanted = access === 'exec' ? each.rpcName : each.notificationName;
      return (wanted === '*' || wanted === name) && each.concerns(moduleName, access);
    });
    if (rule) return rule.permits;
    const node = this.schema.children.find((child) => child.qualifiedName === qualifiedName);
    return (
      !deniedByDefault.includes(qualifiedName) &&
      !(node && isProtected(node, access)) &&
      this.policy.permitsByDefault(access)
    );
  }
}
