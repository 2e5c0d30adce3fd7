import type { InterfaceNat } from '../generated/model.ts';

/** What an interface is to NAT44. One that is an `output` can be nothing else. */
export type Role = 'inside' | 'outside' | 'output';

export function rolesOf({ inbound, outbound }: InterfaceNat): Role[] {
  const roles: Role[] = inbound ? ['inside'] : [];
  return outbound ? [...roles, outbound.postRouting ? 'output' : 'outside'] : roles;
}
