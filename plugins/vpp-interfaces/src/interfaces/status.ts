import type { InterfaceDetails } from '@yangcomb/vpp';
import { IfStatusFlags } from '@yangcomb/vpp/api';

export interface Status {
  readonly adminStatus: 'up' | 'down';
  readonly operStatus: 'up' | 'down';
}

export const isEnabled = ({ flags }: InterfaceDetails): boolean => (flags & IfStatusFlags.adminUp) !== 0;

export const statusOf = (details: InterfaceDetails): Status => ({
  adminStatus: isEnabled(details) ? 'up' : 'down',
  operStatus: isEnabled(details) && details.flags & IfStatusFlags.linkUp ? 'up' : 'down',
});
