import type { InterfaceKind } from '../kinds/kind.ts';

export const vlanKinds: readonly InterfaceKind[] = [];
