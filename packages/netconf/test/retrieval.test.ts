import { describe, expect, test } from '@jest/globals';
import { data, edit, getConfig, net, ok, port, startNet } from './support/agent.ts';
import { textsOf } from './support/client.ts';

const fibre = '<medium xmlns:net="urn:net">net:fibre</medium>';
const [a, bb] = [port('a', `${fibre}<speed>10</speed>`), port('bb', '<speed>40</speed><note>x</note>')];
const peer = '<peer><address>2001:db8::1</address></peer>';
const rule = (id) => `<rule><table>t</table><id>${id}</id></rule>`;
const initial = `<host>h</host><dns>::2</dns><dns>::1</dns>${a}${bb}${port('ccc')}${peer}${rule(9)}${rule(1)}${rule(5)}`;
const counters = (packets) => `<counters><packets>${packets}</packets></counters>`;

const subtree = (content) => `<filter type="subtree">${content}</filter>`;
const xpath = (select) => `<filter type="xpath" xmlns:n="urn:net" select="${select}"/>`;
const mode = (name) =>
  `<with-defaults xmlns="urn:ietf:params:xml:ns:yang:ietf-netconf-with-defaults">${name}</with-defaults>`;

async function configured() {
  const { open, probe } = await startNet();
  const client = await open();
  expect(await client.call(edit(initial))).toBe(ok);
  return { client, probe };
}

async function expectSelections(rows) {
  const { client } = await configured();
  for (const [filter, expected] of rows) {
    expect([filter, await client.call(getConfig('running', filter))]).toEqual([filter, data(expected)]);
  }
}

test('a subtree filter selects as RFC 6241 6 says', () =>
  expectSelections([
    ['', initial],
    [subtree(''), ''],
    [subtree(net('')), initial],
    [subtree('<net xmlns="urn:other"/>'), ''],
    [subtree(net('<nothing/>')), ''],
    [subtree(net('<host colour="red"/>')), ''],
    ['<filter xmlns=""><net><host/></net></filter>', '<host>h</host>'],
    [subtree('<net><host>\n</host></net>'), '<host>h</host>'],
    [subtree(net('<port><name/></port>')), port('a') + port('bb') + port('ccc')],
    [subtree(net(port(' bb '))), bb],
    [subtree(net(port('zz'))), ''],
    [subtree(net(port('bb', '<note/>'))), port('bb', '<note>x</note>')],
    [subtree(net(port('a', '<note/>'))), port('a')],
    [subtree(net('<port><note/></port>')), port('bb', '<note>x</note>')],
    [subtree(net('<port><speed>040</speed></port>')), bb],
    [subtree(net('<port><speed>fast</speed></port>')), ''],
    [subtree(net(port('a', '<speed>40</speed>'))), ''],
    [subtree(net(port('bb', '<note/>') + port('bb', '<speed/>') + port('a'))), a + bb],
    [subtree(net('<port><medium xmlns:x="urn:net">x:fibre</medium></port>')), a],
    [subtree(net('<peer><address>2001:DB8:0:0::1</address></peer>')), peer],
    [subtree(net('<dns>0::1</dns><host/>')), '<host>h</host><dns>::1</dns>'],
    [subtree(net(rule(1) + rule(9))), rule(9) + rule(1)],
    [subtree(net('<rule><id>5</id></rule>')), rule(5)],
  ]));

test('an XPath filter selects nodes, with their ancestors and keys', () =>
  expectSelections([
    [xpath('/'), initial],
    [xpath('/n:net/n:host'), '<host>h</host>'],
    [xpath('/net:net/host'), '<host>h</host>'],
    [xpath('/net/host/text()'), '<host>h</host>'],
    [xpath('/n:net/n:nothing'), ''],
    [xpath('/n:net/n:mtu'), ''],
    [xpath('//n:note'), port('bb', '<note>x</note>')],
    [xpath('/n:net/n:port[n:speed > 20]'), bb],
    [xpath("/n:net/n:port[n:medium = 'n:fibre'] | /n:net/n:rule[2]"), a + rule(1)],
    [xpath("/n:net/n:peer[n:address = '2001:DB8:0:0::1']"), peer],
    [xpath("/n:net/n:dns[. = '0::1']"), '<dns>::1</dns>'],
  ]));

test('a filter that is wrong is refused', async () => {
  const { client } = await configured();
  for (const [filter, tag] of [
    [xpath('/n:net['), 'invalid-value'],
    [xpath('/x:net'), 'invalid-value'],
    [xpath('count(/n:net)'), 'invalid-value'],
    ['<filter type="xpath"/>', 'missing-attribute'],
    ['<filter type="regex"/>', 'bad-attribute'],
  ]) {
    expect([filter, await client.refusal(`<get>${filter}</get>`)]).toEqual([filter, tag]);
  }
});

test('get calls only the readers that its filter can select from', async () => {
  const { client, probe } = await configured();
  const onlyBb = port('bb', counters(2));
  for (const [filter, expected, reads] of [
    [subtree(net('<host/>')), '<host>h</host>', []],
    [subtree('<other xmlns="urn:other"/>'), '', []],
    [subtree(net('<port><note/></port>')), port('bb', '<note>x</note>'), []],
    [subtree(net(port('bb', '<counters/>'))), onlyBb, ['bb']],
    [subtree(net(port('bb', '<counters/>') + port('ccc'))), onlyBb + port('ccc', counters(3)), ['bb', 'ccc']],
    [subtree(net('<port><counters><packets>2</packets></counters></port>')), onlyBb, ['a', 'bb', 'ccc']],
    [xpath("/n:net/n:port[n:name='bb']/n:counters"), onlyBb, ['bb']],
    [xpath('/n:net/n:port[n:counters/n:packets = 2]/n:counters'), onlyBb, ['a', 'bb', 'ccc']],
    [xpath('/n:net/n:host[/n:status/n:uptime = 42]'), '<host>h</host>', ['a', 'bb', 'ccc', 'status']],
    [xpath("/n:net/n:port[n:name='a']/../n:port[2]/n:counters"), onlyBb, ['a', 'bb', 'ccc', 'status']],
  ]) {
    const reply = await client.call(`<get>${filter}</get>`);
    expect([filter, reply, probe.reads.splice(0).sort()]).toEqual([filter, data(expected), reads]);
  }
});

test('get takes a filter that names many entries', async () => {
  const { client } = await configured();
  const names = Array.from({ length: 100 }, (_, index) => `p${100 + index}`);
  await client.call(edit(names.map((name) => port(name)).join('')));
  const reply = await client.call(`<get>${subtree(net(names.map((name) => port(name)).join('')))}</get>`);
  expect(reply).toBe(data(names.map((name) => port(name, counters(4))).join('')));
});

test('with-defaults adds or drops the defaults before the filter looks', () =>
  expectSelections([
    [
      subtree(net('<mtu/><port><speed/></port>')) + mode('explicit'),
      port('a', '<speed>10</speed>') + port('bb', '<speed>40</speed>'),
    ],
    [subtree(net('<mtu/><port><speed/></port>')) + mode('trim'), port('bb', '<speed>40</speed>')],
    [
      subtree(net('<mtu/><port><speed>10</speed></port>')) + mode('report-all'),
      `<mtu>1500</mtu>${a}${port('ccc', '<speed>10</speed>')}`,
    ],
    [subtree(net(port('ccc') + port('a'))) + mode('report-all'), a + port('ccc', '<speed>10</speed>')],
    [subtree(net(port('a', '<speed/>') + port('ccc', '<speed/>'))) + mode('trim'), port('a') + port('ccc')],
    [xpath('/n:net/n:mtu') + mode('report-all'), '<mtu>1500</mtu>'],
  ]));

test('report-all-tagged is neither advertised nor taken', async () => {
  const { client } = await configured();
  expect(client.hello).toContain('basic-mode=explicit&amp;also-supported=report-all,trim<');
  expect(await client.refusal(getConfig('running', mode('report-all-tagged')))).toBe('invalid-value');
});

describe('get-data', () => {
  const nmda = 'urn:ietf:params:xml:ns:yang:ietf-netconf-nmda';
  const getData = (datastore, rest) =>
    `<get-data xmlns="${nmda}" xmlns:ds="urn:ietf:params:xml:ns:yang:ietf-datastores"><datastore>ds:${datastore}</datastore>${rest}</get-data>`;
  const filter = (content) => `<subtree-filter>${net(content)}</subtree-filter>`;
  const depth = (levels) => `<max-depth>${levels}</max-depth>`;

  test('reads a datastore, within the filters and the depth', async () => {
    const { client } = await configured();
    for (const [request, expected] of [
      [getData('running', ''), net(initial)],
      [getData('intended', filter(port('bb'))), net(bb)],
      [getData('candidate', '<xpath-filter xmlns:n="urn:net">/n:net/n:host</xpath-filter>'), net('<host>h</host>')],
      [getData('running', `${filter('<mtu/>')}<with-defaults>report-all</with-defaults>`), net('<mtu>1500</mtu>')],
      [getData('running', '<config-filter>false</config-filter>'), ''],
      [getData('running', depth(1)), '<net xmlns="urn:net"/>'],
      [getData('operational', filter(`<host/>${port('ccc')}`)), net(`<host>h</host>${port('ccc', counters(3))}`)],
      [getData('operational', `${filter(port('bb'))}<config-filter>true</config-filter>`), net(bb)],
      [
        getData('operational', `${filter(`<host/>${port('bb')}`)}<config-filter>false</config-filter>`),
        net(port('bb', counters(2))),
      ],
      [getData('operational', filter(port('bb')) + depth(1)), net(port('bb'))],
      [getData('operational', filter(port('ccc')) + depth(2)), net(port('ccc', '<counters/>'))],
    ]) {
      expect([request, await client.call(request)]).toEqual([request, `<data xmlns="${nmda}">${expected}</data>`]);
    }
    expect(textsOf('uptime', await client.call(getData('operational', '')))).toEqual(['42']);
  });

  test('refuses what the agent does not have', async () => {
    const { client } = await configured();
    expect(await client.refusal(getData('startup', ''))).toBe('invalid-value');
    expect(await client.refusal(getData('operational', '<with-origin/>'))).toBe('unknown-element');
    expect(await client.refusal(getData('operational', '<with-defaults>trim</with-defaults>'))).toBe('invalid-value');
    expect(await client.refusal(getData('running', depth(0)))).toBe('invalid-value');
  });
});
