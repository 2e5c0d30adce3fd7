import { definePlugin } from '@yangcomb/core';
import { DataFolder, sessionsMetric } from '@yangcomb/core/host';
import { netconfModules } from './capabilities.ts';
import { Events } from './events.ts';
import { MonitoringReader, StreamReader } from './monitoring.ts';
import { Commits } from './operations/commits.ts';
import { Dispatcher } from './operations/dispatcher.ts';
import { Editing } from './operations/editing.ts';
import { Locking } from './operations/locking.ts';
import { Retrieval } from './operations/retrieval.ts';
import { Subscriptions } from './operations/subscriptions.ts';
import { Trees } from './operations/trees.ts';
import { NetconfServer } from './server.ts';
import { Conversations } from './session/conversations.ts';
import { Sessions } from './session/sessions.ts';
import { netconfSettings } from './settings.ts';
import { relay } from './transports/relay.ts';

export const netconfModule = definePlugin({
  name: 'netconf',
  protocolYang: netconfModules,
  settings: netconfSettings,
  readers: [MonitoringReader, StreamReader],
  listeners: [NetconfServer],
  services: [Sessions, Conversations, Events, Dispatcher, Trees, Retrieval, Editing, Commits, Locking, Subscriptions],
  metrics: (get) => [sessionsMetric('netconf', () => get(Sessions).all.length)],
  commands: [
    {
      usage: 'netconf',
      description: 'relay standard input and output to the running agent, as an OpenSSH subsystem',
      hasSettings: true,
      run: (_, get) => relay(get(DataFolder)),
    },
  ],
});
