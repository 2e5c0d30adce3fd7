import { afterEach, beforeEach, expect, test } from '@jest/globals';
import { subscribe } from './support/events.ts';
import { fault, faultOf, startLab, until } from './support/lab.ts';
import { alert, stalled } from './support/robots.ts';

let agent, workshop;
beforeEach(async () => void ({ agent, workshop } = await startLab({ 'limits.queuedNotifications': 20 })));
afterEach(() => agent.stop());

const payloadOf = (event) => {
  const [time, ...members] = Object.entries(JSON.parse(event)['ietf-restconf:notification']);
  expect(time).toEqual(['eventTime', expect.stringMatching(/^\d{4}-.*Z$/)]);
  return Object.fromEntries(members);
};
const levelOf = (event) => payloadOf(event)['robots:alert'].level;

test('events come in JSON and in XML, and a line break in one stays text', async () => {
  const [json, xml] = [await subscribe(agent, 'shop%20floor/json'), await subscribe(agent, 'honeycomb/xml')];
  const text = 'a\n\ndata: <b>\r';
  workshop.emit(alert, { text });
  expect(json.response.headers['content-type']).toBe('text/event-stream');
  expect(payloadOf(await json.next())).toEqual({ 'robots:alert': { text } });
  expect((await xml.next()).replace(/<eventTime>.*Z<\/eventTime>/, '')).toBe(
    '<notification xmlns="urn:ietf:params:xml:ns:netconf:notification:1.0"><alert xmlns="urn:example:robots">' +
      '<text xmlns="urn:example:robots">a\n\ndata: &lt;b&gt;&#13;</text></alert></notification>',
  );
});

test('a producer runs only while somebody listens', async () => {
  await agent.restconf.request('HEAD', '/streams/NETCONF/json');
  expect(workshop.emit).toBeUndefined();
  const stream = await subscribe(agent, 'NETCONF/json');
  expect(workshop.emit).toBeDefined();
  stream.close();
  await until(() => workshop.emit === undefined);
});

test.each([
  ['/robots:alert/level > 1', ['alert 2']],
  ['/alert[level = 1]', ['alert 1']],
  ['/robots:*', ['alert 1', 'alert 2', 'a', 'b']],
  ['/lab:*', []],
  ["/robots:robots/robot[name = 'b']/stalled", ['b']],
  ['//metres = 3', ['a']],
  ['not(/robots:robots)', ['alert 1', 'alert 2']],
])('the filter %s', async (filter, expected) => {
  const stream = await subscribe(agent, `honeycomb/json?${new URLSearchParams({ filter })}`);
  for (const level of [1, 2]) workshop.emit(alert, { level });
  workshop.emit(stalled, { metres: 3 }, { name: 'a' });
  workshop.emit(stalled, { metres: 4 }, { name: 'b' });
  await agent.stop();
  const nameOf = (event) => payloadOf(event)['robots:robots']?.robot[0].name ?? `alert ${levelOf(event)}`;
  expect((await stream.rest()).map(nameOf)).toEqual(expected);
});

test('start-time replays and goes on, and stop-time ends the stream', async () => {
  const live = await subscribe(agent, 'honeycomb/json');
  const times = [];
  for (const level of [1, 2, 3]) {
    workshop.emit(alert, { level });
    times.push(JSON.parse(await live.next())['ietf-restconf:notification'].eventTime);
    await until(() => Date.now() > Date.parse(times.at(-1)));
  }
  const bounded = await subscribe(agent, `honeycomb/json?start-time=2001-01-01T01:00:00+01:00&stop-time=${times[1]}`);
  expect((await bounded.rest()).map(levelOf)).toEqual([1, 2]);

  const open = await subscribe(agent, `honeycomb/json?start-time=${times[2]}`);
  workshop.emit(alert, { level: 4 });
  expect([await open.next(), await open.next()].map(levelOf)).toEqual([3, 4]);
});

test('a subscriber that pauses loses nothing', async () => {
  const stream = await subscribe(agent, 'honeycomb/json');
  const levels = [...Array(15).keys()];
  for (const level of levels) workshop.emit(alert, { level, text: 'x'.repeat(500_000) });
  for (const level of levels) expect(levelOf(await stream.next())).toBe(level);
});

test('a subscriber that stops reading ends only its own subscription', async () => {
  const [stuck, reading] = [await subscribe(agent, 'honeycomb/json'), await subscribe(agent, 'honeycomb/json')];
  // Far more than the sockets and the queue can hold.
  for (let level = 0; level < 100; level++) {
    workshop.emit(alert, { level, text: 'x'.repeat(300_000) });
    expect(levelOf(await reading.next())).toBe(level);
  }
  await expect(stuck.rest()).rejects.toThrow('aborted');
  expect((await agent.restconf.put('/data/lab:lab/title', { 'lab:title': 't' })).status).toBe(201);
});

test.each([
  ['nothing/json', 404, /NETCONF, honeycomb, shop floor/],
  ['NETCONF', 404, /NAME\/json/],
  ['NETCONF/json?filter=/a[', 400, /not valid XPath/],
  ['NETCONF/json?filter=/nobody:a', 400, /unknown prefix "nobody"/],
  ['NETCONF/json?start-time=yesterday', 400, /date and time/],
  ['NETCONF/json?start-time=2001-02-30T00:00:00Z', 400, /date and time/],
  ['NETCONF/json?start-time=2999-01-01T00:00:00Z', 400, /future/],
  ['NETCONF/json?stop-time=2999-01-01T00:00:00Z', 400, /needs an earlier/],
  ['NETCONF/json?start-time=2002-01-01T00:00:00Z&stop-time=2001-01-01T00:00:00Z', 400, /needs an earlier/],
  ['NETCONF/json?depth=1', 400, /no query parameter/],
])('%s is refused', async (path, status, message) => {
  expect(faultOf(await agent.restconf.get(`/streams/${path}`))).toMatchObject(fault(status, 'invalid-value', message));
});
