import { describe, expect, test } from '@jest/globals';
import { edit, getConfig, net, ok, port, putHost, startNet, subscribe, until } from './support/agent.ts';
import { rpc, textsOf } from './support/client.ts';
import { alarm, flap } from './support/plugin.ts';

const events = 'urn:ietf:params:xml:ns:yang:ietf-netconf-notifications';
const alarms = '<stream>alarms</stream>';
const only = (name) => `<filter><${name} xmlns="${events}"/></filter>`;
const alarmXml = (content) => `<alarm xmlns="urn:net">${content}</alarm>`;
const marker = (name) => `<${name} xmlns="urn:ietf:params:xml:ns:netmod:notification"/>`;

async function subscribed(parameters, settings) {
  const started = await startNet(settings);
  const listener = await started.open();
  expect(await listener.call(subscribe(parameters))).toBe(ok);
  return { ...started, listener };
}

test("a subscriber gets a plugin's notifications between its replies, and the producer runs until it leaves", async () => {
  const { listener, probe } = await subscribed(alarms);
  probe.emit(alarm, { severity: 1 });
  probe.emit(flap, { count: 2 }, { name: 'a' });
  expect(await listener.call(getConfig())).toBe('<data></data>');
  expect(await listener.event()).toMatch(/^<alarm xmlns="urn:net"><severity.*>1<\/severity><\/alarm>$/);
  expect(await listener.event()).toMatch(
    /^<net xmlns="urn:net"><port.*<name.*>a<\/name><flap.*>2<\/count><\/flap><\/port><\/net>$/,
  );
  expect(await listener.refusal(subscribe())).toBe('in-use');
  listener.stream.destroy();
  await until(() => probe.emit === undefined);
});

test.each([
  [`<filter>${alarmXml('')}</filter>`, ['1', '5']],
  [`<filter>${alarmXml('<severity>05</severity>')}</filter>`, ['5']],
  [`<filter>${alarmXml('<text/>')}</filter>`, ['1']],
  [`<filter>${alarmXml('<severity>5</severity><text/>')}</filter>`, []],
  [`<filter>${alarmXml('<severity>1</severity>')}${net(port('b', '<flap/>'))}</filter>`, ['1', '8']],
  [`<filter>${net('<port><flap><count>7</count></flap></port>')}</filter>`, ['7']],
  [`<filter>${net('')}</filter>`, ['7', '8']],
  ['<filter/>', []],
  ['<filter type="xpath" xmlns:n="urn:net" select="/n:alarm[n:severity > 3]"/>', ['5']],
  [`<filter type="xpath" xmlns:n="urn:net" select="/n:net/n:port[n:name = 'a']/n:flap"/>`, ['7']],
])('%s lets %j through', async (filter, expected) => {
  const { listener, probe } = await subscribed(alarms + filter);
  probe.emit(alarm, { severity: 1, text: 'x' });
  probe.emit(alarm, { severity: 5 });
  probe.emit(flap, { count: 7 }, { name: 'a' });
  probe.emit(flap, { count: 8 }, { name: 'b' });
  await listener.call(getConfig());
  expect(textsOf('(?:severity|count)', listener.notifications.join())).toEqual(expected);
});

test('a replay follows the reply and ends with replayComplete, and a stop time ends the subscription', async () => {
  const client = await (await startNet()).open();
  await client.call(edit('<host>a</host>'));
  const period = `<startTime>2000-01-01T00:00:00Z</startTime><stopTime>${new Date().toISOString()}</stopTime>`;
  client.send(rpc(subscribe(only('netconf-config-change') + period)));
  expect(await client.next()).toContain(ok);
  expect(await client.event()).toContain('/net:net/net:host');
  expect([await client.event(), await client.event()]).toEqual([
    marker('replayComplete'),
    marker('notificationComplete'),
  ]);
  expect(await client.call(subscribe())).toBe(ok);
});

test('a subscription that is wrong is refused', async () => {
  const client = await (await startNet()).open();
  const [start, stop] = ['startTime', 'stopTime'].map((name) => (year) => `<${name}>${year}-01-01T00:00:00Z</${name}>`);
  expect(await client.refusal(subscribe('<stream>nothing</stream>'))).toBe('invalid-value');
  expect(await client.refusal(subscribe(stop(2001)))).toBe('missing-element');
  expect(await client.refusal(subscribe(start(9999)))).toBe('bad-element');
  expect(await client.refusal(subscribe(start(2002) + stop(2001)))).toBe('bad-element');
  expect(await client.refusal(subscribe('<startTime>2001-13-45T00:00:00Z</startTime>'))).toBe('bad-element');
  expect(await client.call(subscribe(start(2001)))).toBe(ok);
});

test('the streams are listed', async () => {
  const client = await (await startNet()).open();
  const reply = await client.call(
    '<get><filter><netconf xmlns="urn:ietf:params:xml:ns:netmod:notification"><streams/></netconf></filter></get>',
  );
  expect(textsOf('name', reply).sort()).toEqual(['NETCONF', 'alarms', 'honeycomb']);
});

test('a subscriber that stops reading loses its subscription, and delays nobody', async () => {
  const { listener, open, probe } = await subscribed(alarms, {
    'limits.queuedNotifications': 5,
    'notifications.replay': 0,
  });
  const other = await open();
  await other.call(subscribe(alarms));
  listener.stream.pause();
  const count = 60;
  for (let severity = 0; severity < count; severity++) {
    probe.emit(alarm, { severity, text: 'x'.repeat(500_000) });
    expect(textsOf('severity', await other.event())).toEqual([String(severity)]);
  }
  expect(await other.call(edit('<host>a</host>'))).toBe(ok);

  listener.stream.resume();
  let received = 0;
  while ((await listener.event()) !== marker('notificationComplete')) received++;
  expect(received).toBeLessThan(count);
});

describe('RFC 6470', () => {
  const editsIn = (event) =>
    textsOf('target', event).map((target, index) => `${textsOf('operation', event)[index]} ${target}`);

  test('tells who has changed what, through any protocol', async () => {
    const { agent, listener, open } = await subscribed(only('netconf-config-change'));
    const writer = await open();
    await writer.call(edit(`<host>a</host>${port('a')}`));
    const first = await listener.event();
    expect(first).toContain(
      `<username>anonymous</username><session-id>${writer.id}</session-id><source-host>127.0.0.1<`,
    );
    expect(editsIn(first)).toEqual(['create /net:net/net:host', "create /net:net/net:port[net:name='a']"]);

    await putHost(agent, 'b');
    const second = await listener.event();
    expect(second).toContain('<username>admin</username><session-id>0</session-id>');
    expect(editsIn(second)).toEqual(['replace /net:net/net:host']);

    await writer.call(edit('<port nc:operation="delete"><name>a</name></port>'));
    expect(editsIn(await listener.event())).toEqual(["delete /net:net/net:port[net:name='a']"]);
  });

  test.each([
    ['too many to list', Array.from({ length: 101 }, (_, index) => port(index)).join('')],
    ['under a key that no path can hold', port(`'"`)],
  ])('names the ancestor of changes that are %s', async (_, content) => {
    const { listener } = await subscribed(only('netconf-config-change'));
    await listener.call(edit(content));
    expect(editsIn(await listener.event())).toEqual(['merge /net:net']);
  });

  test('tells of a change of startup', async () => {
    const { listener } = await subscribed('', { 'startup.mode': 'startup' });
    await listener.call(
      `<copy-config><target><startup/></target><source><config>${net(port('a'))}</config></source></copy-config>`,
    );
    expect(textsOf('datastore', await listener.event())).toEqual(['startup']);
  });

  test('tells how each session begins and ends', async () => {
    const { listener, open } = await subscribed();
    const plainEvent = async () => (await listener.event()).replaceAll(` xmlns="${events}"`, '');
    for (const [end, expected] of [
      [(client) => client.call('<close-session/>'), '<termination-reason>closed<'],
      [(client) => client.stream.destroy(), '<termination-reason>dropped<'],
      [
        ({ id }) => listener.call(`<kill-session><session-id>${id}</session-id></kill-session>`),
        `<killed-by>${listener.id}</killed-by><termination-reason>killed<`,
      ],
    ]) {
      const client = await open();
      const session = `<username>anonymous</username><session-id>${client.id}</session-id><source-host>127.0.0.1</source-host>`;
      expect(await plainEvent()).toBe(`<netconf-session-start>${session}</netconf-session-start>`);
      await end(client);
      expect(await plainEvent()).toContain(`<netconf-session-end>${session}${expected}`);
    }
  });

  test('tells each step of a confirmed commit', async () => {
    const { listener } = await subscribed(only('netconf-confirmed-commit'));
    const confirmed = (rest = '') => `<commit><confirmed/>${rest}</commit>`;
    const steps = [
      confirmed(),
      confirmed(),
      '<commit/>',
      confirmed(),
      '<cancel-commit/>',
      confirmed('<confirm-timeout>1</confirm-timeout>'),
    ];
    for (const operation of steps) await listener.call(operation);
    for (const expected of ['start 600', 'extend 600', 'complete', 'start 600', 'cancel', 'start 1', 'timeout']) {
      expect(textsOf('(?:confirm-event|timeout)', await listener.event()).join(' ')).toBe(expected);
    }
  });
});
