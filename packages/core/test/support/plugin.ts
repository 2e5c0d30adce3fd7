import { at, definePlugin } from '@yangcomb/core';
import { generateTypeScript, loadSchema } from '@yangcomb/yang';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { temporaryFolder } from '../../../../test/support/temporary.ts';

const outFile = join(temporaryFolder(), 'model.ts');
const schema = loadSchema({ modules: [fileURLToPath(new URL('lab.yang', import.meta.url))] });
writeFileSync(outFile, generateTypeScript(schema, { outFile, runtime: '@yangcomb/core' }));

export const model = await import(outFile);

const { port, bridge, route, tunnel, zone, filter } = model.lab;
const tunnelNames = { name: 'tunnels', prefix: 'tunnel-', connection: 'lab' };
const portOf = (context) => context.key(port).name;

/** Ports can be updated but for their kind. Tunnels have no name in the dataplane. Zones cannot be read back. */
function writersOn(dataplane) {
  const plain = (path, idOf, needsOf = () => []) => ({
    path,
    create: async (value, context) =>
      void (await dataplane.create(idOf(value, context), value, needsOf(value, context))),
    delete: (value, context) => dataplane.delete(idOf(value, context)),
  });
  const named = (kind) => (value) => `${kind} ${value.name}`;
  const ownOf = ({ name, mtu, kind, mirror, routed }) => ({ name, mtu, kind, mirror, routed });
  const onPort = (path, kind, textOf = String) =>
    plain(
      path,
      (value, context) => `${kind} ${portOf(context)} ${textOf(value)}`,
      (_, context) => [`port ${portOf(context)}`],
    );
  return {
    port: {
      ...plain(port, named('port')),
      create: (value) =>
        dataplane.create(`port ${value.name}`, ownOf(value), value.device ? [`device ${value.name} 0`] : []),
      update: (_, value) => dataplane.update(`port ${value.name}`, ownOf(value)),
      canUpdate: (before, after) => before.kind === after.kind,
      validate({ mtu }) {
        if (mtu < 68) throw new Error('the MTU is too small');
      },
      storedOnly: [port.description],
      unsupported: [port.speed],
    },
    device: { ...plain(port.device, (_, context) => `device ${portOf(context)} 0`), before: [port] },
    address: onPort(port.address, 'address', ({ ip }) => ip),
    tag: onPort(port.tag, 'tag'),
    promiscuous: onPort(port.promiscuous, 'promiscuous'),
    bridge: plain(bridge, named('bridge'), ({ uplink }) => (uplink ? [`port ${uplink}`] : [])),
    route: {
      ...plain(route, named('route'), ({ via }) => (via ? [`bridge ${via}`] : [])),
      dependsOn: ({ via }) => (via ? [at(bridge, { name: via })] : []),
    },
    tunnel: {
      path: tunnel,
      fingerprint: ({ remote }) => remote,
      async create({ name, remote }, context) {
        context.names(tunnelNames).bind(name, await dataplane.create(`tunnel ${remote}`, { remote }));
      },
      async delete({ name }, context) {
        const handle = context.names(tunnelNames).handleOf(name);
        await dataplane.delete(dataplane.ids.find((id) => dataplane.objects.get(id).handle === handle));
        context.names(tunnelNames).release(name);
      },
    },
    zone: {
      path: zone,
      create: ({ name, level }) => dataplane.set(`zone ${name}`, { level }),
      delete: ({ name }) => dataplane.unset(`zone ${name}`),
    },
    host: plain(zone.host, (value, context) => `host ${context.key(zone).name} ${value.name}`),
    filter: {
      ...plain(filter, () => 'filter 0'),
      update: (_, value) => dataplane.update('filter 0', value),
    },
  };
}

function readersOn(dataplane) {
  const values = async (kind) => (await dataplane.dump(kind)).map(({ value }) => value);
  const ports = (context) => context.cached('ports', () => values('port'));
  const onPort = (kind) => (context) => values(`${kind} ${portOf(context)}`);
  const only = (list) => async (context) => (await list(context))[0];
  return {
    port: {
      path: port,
      list: async (context) => (await ports(context)).map((each) => ({ status: 'up', ...each })),
    },
    counters: { path: port.counters, read: async (context) => ({ packets: BigInt((await ports(context)).length) }) },
    device: { path: port.device, read: only(onPort('device')) },
    address: { path: port.address, list: onPort('address') },
    tag: { path: port.tag, read: onPort('tag') },
    promiscuous: { path: port.promiscuous, read: only(onPort('promiscuous')) },
    bridge: { path: bridge, list: () => values('bridge') },
    route: { path: route, list: () => values('route') },
    tunnel: {
      path: tunnel,
      async list(context) {
        const names = context.names(tunnelNames);
        return (await dataplane.dump('tunnel')).map(({ value, handle }) => ({ ...value, name: names.nameOf(handle) }));
      },
    },
    host: { path: zone.host, list: (context) => values(`host ${context.key(zone).name}`) },
    filter: { path: filter, read: only(() => values('filter')) },
  };
}

/** A plugin whose customizers are given as objects. */
export function pluginOf({ name, yang, upgrades, ...groups }) {
  const classOf = (object) =>
    class Customizer {
      constructor() {
        Object.assign(this, object);
      }
    };
  const classes = Object.entries(groups).map(([group, objects]) => [group, Object.values(objects).map(classOf)]);
  return definePlugin({ name, yang, upgrades, ...Object.fromEntries(classes) });
}

const amended = (customizers, changes = {}) =>
  Object.entries(customizers).map(([name, customizer]) => ({ ...customizer, ...changes[name] }));

/** `writers` and `readers` have, by name, members to replace. The readers are the initializers too. */
export const labPlugin = (dataplane, { writers, readers, ...groups } = {}) =>
  pluginOf({
    name: 'lab',
    yang: [model.labModule],
    connections: [dataplane.connection],
    writers: amended(writersOn(dataplane), writers),
    readers: amended(readersOn(dataplane), readers),
    initializers: amended(readersOn(dataplane), readers),
    ...groups,
  });
