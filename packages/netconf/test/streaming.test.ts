import { expect, test } from '@jest/globals';
import { once } from 'node:events';
import { data, edit, getConfig, ok, port, startNet, subscribe } from './support/agent.ts';
import { rpc, textsOf } from './support/client.ts';
import { alarm } from './support/plugin.ts';

const names = Array.from({ length: 2000 }, (_, index) => `p${10_000 + index}`);
const ports = names.map((name) => port(name, `<note>${'é'.repeat(200)}</note>`)).join('');

async function startLarge() {
  const started = await startNet();
  expect(await (await started.open()).call(edit(ports))).toBe(ok);
  return started;
}

test.each(['1.0', '1.1'])('a long reply in NETCONF %s arrives whole, before a notification', async (version) => {
  const { open, probe } = await startLarge();
  const client = await open(version);
  await client.call(subscribe('<stream>alarms</stream>'));
  client.send(rpc(getConfig()));
  await once(client.stream, 'data');
  probe.emit(alarm, { severity: 1 });
  expect(await client.next()).toContain(data(ports));
  expect(textsOf('severity', await client.event())).toEqual(['1']);
});

test('a long reply shows the configuration as it was when the reply began', async () => {
  const { open } = await startLarge();
  const [reader, writer] = [await open(), await open()];
  reader.send(rpc(getConfig()));
  await once(reader.stream, 'data');
  reader.stream.pause();
  expect(await writer.call(edit(port('z')))).toBe(ok);
  reader.stream.resume();
  expect(textsOf('name', await reader.next())).toEqual(names);
});
