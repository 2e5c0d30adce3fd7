import { DataFolder, Datastore, Store } from '@yangcomb/core/host';
import { decodeJson, encodeJson, InstancePath } from '@yangcomb/data';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { alice, startAgent } from '../../../core/test/support/lab.ts';

export const shelfModule = fileURLToPath(new URL('shelf.yang', import.meta.url));

export const startShelf = (settings) => startAgent([], { 'yang.modules': [shelfModule], ...settings });

export const fileOf = (agent) => join(agent.get(DataFolder).path, 'yangcomb.db');

/** The agent's own connection: it keeps any other out. */
export const sqlOf = (agent) => agent.get(Store).sql;

export function configOf(agent) {
  const { running, schema } = agent.get(Datastore);
  return encodeJson(running, schema, { verbatim: true });
}

/** An edit of what `steps` lead to, each a name or an array of a name and keys. `data` is the whole shelf. */
export function edit(agent, { operation, steps = [], data, placement }) {
  const datastore = agent.get(Datastore);
  const root = InstancePath.root(datastore.schema);
  const path = ['shelf', ...steps].reduce((parent, step) => {
    const [name, ...keys] = [step].flat();
    return parent.child(parent.node.dataChild('shelf', name), keys);
  }, root);
  const content = data && path.find(decodeJson({ 'shelf:shelf': data }, root, {}));
  return datastore.commit(() => [data ? { operation, path, content, placement } : { operation, path }], alice);
}

export const merge = (agent, data) => edit(agent, { operation: 'merge', data });

export const enqueue = (agent, name, placement) =>
  edit(agent, { operation: 'merge', steps: [['queue', name]], data: { queue: [name] }, placement });
