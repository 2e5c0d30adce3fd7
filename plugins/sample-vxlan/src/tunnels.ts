import type { NameScope } from '@yangcomb/core';
import { z } from 'zod';

/** The configuration knows a tunnel by its id, and VPP by its interface index. */
export const tunnelNames: NameScope = { name: 'vxlan-tunnel-context', prefix: 'vxlan-tunnel-', connection: 'vpp' };

/** The model has no leaf for the VNI, so all tunnels get this one. */
export const sampleSettings = z.object({ vni: z.int().min(0).max(0xffffff).default(0) });

export type SampleSettings = z.infer<typeof sampleSettings>;
