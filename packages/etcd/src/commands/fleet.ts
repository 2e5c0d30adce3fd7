import type { CommandGroup } from '@yangcomb/core';

/** Their code is loaded when they run. */
export const fleetCommands: CommandGroup = {
  usage: 'fleet',
  description: 'configure many agents through etcd',
  commands: [
    {
      usage: 'apply <file>',
      description: "replace a group's or an agent's keys by a JSON or XML file, and wait for the agents",
      options: [
        { usage: '--group <name>', description: 'for the agents in this group' },
        { usage: '--agent <name>', description: 'for this agent' },
        { usage: '--timeout <seconds>', description: 'how long to wait; 60 by default, and 0 for not at all' },
      ],
      hasSettings: true,
      hasSchema: true,
      run: async (...args) => (await import('./apply.ts')).apply(...args),
    },
    {
      usage: 'status',
      description: 'list the live agents, and what each has applied',
      hasSettings: true,
      run: async (...args) => (await import('./status.ts')).status(...args),
    },
  ],
};
