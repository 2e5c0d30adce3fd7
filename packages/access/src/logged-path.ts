import type { InstancePath } from '@yangcomb/data';

/** The path of a leaf-list's entry ends in its value, which may be a secret. */
export const loggedPath = (path: InstancePath): string =>
  String(path.isChild() && path.node.kind === 'leaf-list' ? path.parent.child(path.node) : path);
