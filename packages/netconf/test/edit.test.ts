import { describe, expect, test } from '@jest/globals';
import { data, edit, getConfig, net, ok, port, startNet } from './support/agent.ts';
import { textsOf } from './support/client.ts';

const initial = `<host>h</host>${port('a', '<speed>1</speed><note>x</note>')}${port('b')}`;
const marked = (operation, name, rest = '') => `<port nc:operation="${operation}"><name>${name}</name>${rest}</port>`;
const byDefault = (operation) => ({ options: `<default-operation>${operation}</default-operation>` });
const copy = (source, target) => `<copy-config><target><${target}/></target><source>${source}</source></copy-config>`;
const validate = (source) => `<validate><source>${source}</source></validate>`;

async function configured(content = initial, settings = {}) {
  const { agent, open } = await startNet(settings);
  const client = await open();
  expect(await client.call(edit(content))).toBe(ok);
  return { agent, open, client };
}

test.each([
  ['merges', port('a', '<note>y</note>'), {}, initial.replace('>x<', '>y<')],
  [
    'replaces an entry',
    marked('replace', 'a', '<note>y</note>'),
    {},
    `<host>h</host>${port('a', '<note>y</note>')}${port('b')}`,
  ],
  ['creates', marked('create', 'c'), {}, initial + port('c')],
  [
    'deletes, whatever else the element holds',
    marked('delete', 'b', '<speed>x</speed>'),
    {},
    initial.replace(port('b'), ''),
  ],
  ['removes what is not there', marked('remove', 'c'), {}, initial],
  [
    'deletes a leaf without its value',
    port('a', '<speed nc:operation="delete"/>'),
    {},
    initial.replace('<speed>1</speed>', ''),
  ],
  ['takes the attribute without a namespace', '<host operation="delete"/>', {}, initial.replace('<host>h</host>', '')],
  [
    'deletes and creates in the order given',
    marked('delete', 'b') + marked('create', 'b', '<note>n</note>'),
    {},
    initial.replace(port('b'), port('b', '<note>n</note>')),
  ],
  [
    'deletes inside what it replaces',
    marked('replace', 'a', '<note nc:operation="delete"/>'),
    {},
    `<host>h</host>${port('a')}${port('b')}`,
  ],
  [
    'finds a key that comes last',
    '<port nc:operation="delete"><note/><name>b</name></port>',
    {},
    initial.replace(port('b'), ''),
  ],
  ['replaces everything by default', port('c'), byDefault('replace'), port('c')],
  [
    'replaces everything around an attribute',
    `<host>g</host>${marked('merge', 'c')}`,
    byDefault('replace'),
    `<host>g</host>${port('c')}`,
  ],
  [
    'changes only what is marked under "none"',
    `<host>g</host>${port('a', '<note nc:operation="merge">y</note>')}`,
    byDefault('none'),
    initial.replace('>x<', '>y<'),
  ],
  ['changes nothing in a test', port('c'), { options: '<test-option>test-only</test-option>' }, initial],
  [
    'keeps the attributes inside anydata',
    '<extra><x xmlns="urn:x" operation="delete"/></extra>',
    {},
    initial.replace('</host>', '</host><extra><x xmlns="urn:x" operation="delete"></x></extra>'),
  ],
])('edit-config %s', async (_, content, options, expected) => {
  const { client } = await configured();
  expect(await client.call(edit(content, options))).toBe(ok);
  expect(await client.call(getConfig())).toBe(data(expected));
});

test('an edit that is refused changes nothing', async () => {
  const { client } = await configured();
  for (const [content, tag, options] of [
    [marked('create', 'a'), 'data-exists'],
    [marked('delete', 'z'), 'data-missing'],
    [port('z', '<note nc:operation="merge">y</note>'), 'data-missing', byDefault('none')],
    [marked('destroy', 'a'), 'bad-attribute'],
    ['<host colour="red">g</host>', 'unknown-attribute'],
    ['<host xmlns:x="urn:x" x:operation="delete"/>', 'unknown-attribute'],
    ['<port nc:operation="delete"/>', 'missing-element'],
    ['<port><name nc:operation="delete">a</name></port>', 'invalid-value'],
    ['<nothing nc:operation="remove"/>', 'unknown-element'],
    [port('a', '<counters nc:operation="remove"/>'), 'invalid-value'],
    ['<dhcp nc:operation="merge"/><static>s</static>', 'bad-element'],
    ['<mtu>many</mtu>', 'invalid-value'],
    ['<uplink>z</uplink>', 'data-missing'],
    ['<uplink>z</uplink>', 'data-missing', { options: '<test-option>test-only</test-option>' }],
    ['<uplink>z</uplink>', 'data-missing', { options: '<test-option>set</test-option>' }],
    ['<uplink>z</uplink>', 'data-missing', { options: '<error-option>rollback-on-error</error-option>' }],
    ['', 'operation-not-supported', { options: '<error-option>continue-on-error</error-option>' }],
  ]) {
    expect([content, await client.refusal(edit(marked('create', 'new') + content, options))]).toEqual([content, tag]);
  }
  expect(await client.call(getConfig())).toBe(data(initial));
});

test('an error has the path, with its prefixes declared', async () => {
  const { client } = await configured();
  expect(await client.call(edit(marked('create', 'a')))).toBe(
    '<rpc-error><error-type>application</error-type><error-tag>data-exists</error-tag><error-severity>error</error-severity>' +
      `<error-path xmlns:net="urn:net">/net:net/net:port[net:name='a']</error-path>` +
      '<error-message xml:lang="en">it already exists</error-message></rpc-error>',
  );
});

describe('values', () => {
  test.each([
    ['<big>18446744073709551615</big><ratio>0.10</ratio>', '<big>18446744073709551615</big><ratio>0.1</ratio>'],
    ...['007', '1e3', 'true', ' padded '].map((text) => [`<host>${text}</host>`, `<host>${text}</host>`]),
    ['<constructor>x</constructor>', '<constructor>x</constructor>'],
  ])('%s is read back as %s', async (given, expected) => {
    expect(await (await configured(given)).client.call(getConfig())).toBe(data(expected));
  });

  test.each(['__proto__', 'a,b', 'a/b', '50%', 'é', `'"`])('%s is an ordinary key', async (name) => {
    const { client } = await configured(port(name) + port('other'));
    expect(await client.call(getConfig('running', `<filter>${net(port(name))}</filter>`))).toBe(data(port(name)));
    expect(await client.call(edit(marked('delete', name)))).toBe(ok);
    expect(await client.call(getConfig())).toBe(data(port('other')));
  });

  test('two spellings of a key name one entry', async () => {
    const { client } = await configured('<peer><address>2001:DB8:0:0::1</address></peer>');
    await client.call(edit('<peer><address>2001:db8::1</address><route>10.1.2.3/24</route></peer>'));
    expect(await client.call(getConfig())).toBe(
      data('<peer><address>2001:db8::1</address><route>10.1.2.0/24</route></peer>'),
    );
    expect(await client.call(edit('<peer nc:operation="delete"><address>2001:db8:0::1</address></peer>'))).toBe(ok);
  });

  test("an identity's prefix may be declared on an ancestor, and config may lack its namespace", async () => {
    const client = await (await startNet()).open();
    const config = `<config xmlns="" xmlns:x="urn:net">${net(port('a', '<medium>x:fibre</medium>'))}</config>`;
    expect(await client.call(`<edit-config><target><running/></target>${config}</edit-config>`)).toBe(ok);
    expect(await client.call(getConfig())).toBe(data(port('a', '<medium xmlns:net="urn:net">net:fibre</medium>')));
  });
});

describe('insert', () => {
  const yang = 'xmlns:y="urn:ietf:params:xml:ns:yang:1" xmlns:n="urn:net"';
  const rule = (id, attributes = '') => `<rule ${yang} ${attributes}><table>t</table><id>${id}</id></rule>`;
  const dns = (address, attributes = '') => `<dns ${yang} ${attributes}>${address}</dns>`;

  test('places and moves the entries of a list, in the order of the request', async () => {
    const { client } = await configured(rule(5) + rule(1));
    const edits = rule(7) + rule(9, `y:insert="before" y:key="[n:id='07'][n:table='t']"`) + rule(1, 'y:insert="first"');
    expect(await client.call(edit(edits))).toBe(ok);
    expect(textsOf('id', await client.call(getConfig()))).toEqual(['1', '5', '9', '7']);
  });

  test('places the entries of a leaf-list', async () => {
    const { client } = await configured(dns('::2') + dns('::1'));
    await client.call(edit(dns('::3', 'y:insert="after" y:value="0::2"') + dns('::2', 'y:insert="last"')));
    expect(textsOf('dns', await client.call(getConfig()))).toEqual(['::3', '::1', '::2']);
  });

  test('needs a point that exists, in a list that the user orders', async () => {
    const { client } = await configured(rule(1));
    expect(await client.call(edit(rule(2, `y:insert="after" y:key="[table='t'][id='3']"`)))).toContain(
      'missing-instance',
    );
    expect(await client.refusal(edit(rule(2, `y:insert="after" y:key="[id='1']"`)))).toBe('bad-attribute');
    expect(await client.refusal(edit(rule(2, 'y:insert="after"')))).toBe('missing-attribute');
    expect(await client.refusal(edit(rule(2, `y:key="[table='t'][id='1']"`)))).toBe('missing-attribute');
    expect(await client.refusal(edit(`<port ${yang} y:insert="first"><name>a</name></port>`))).toBe('invalid-value');
  });
});

describe('the candidate', () => {
  const candidate = { target: 'candidate' };

  test('may be invalid until it is committed', async () => {
    const { client } = await configured('<host>h</host>');
    expect(await client.call(edit('<uplink>a</uplink>', candidate))).toBe(ok);
    expect(await client.refusal(validate('<candidate/>'))).toBe('data-missing');
    expect(await client.refusal('<commit/>')).toBe('data-missing');
    await client.call(edit(port('a'), candidate));
    expect(await client.call(validate('<candidate/>'))).toBe(ok);
    expect(await client.call(getConfig())).toBe(data('<host>h</host>'));
    expect(await client.call('<commit/>')).toBe(ok);
    expect(await client.call(getConfig())).toBe(data(`<host>h</host><uplink>a</uplink>${port('a')}`));
  });

  test.each(['<discard-changes/>', copy('<running/>', 'candidate')])('is running again after %s', async (operation) => {
    const { client } = await configured();
    await client.call(edit(port('c'), candidate));
    expect(await client.call(getConfig('candidate'))).toBe(data(initial + port('c')));
    expect(await client.call(operation)).toBe(ok);
    expect(await client.call(getConfig('candidate'))).toBe(data(initial));
  });
});

test('validate and copy-config take a whole configuration', async () => {
  const { client } = await configured();
  expect(await client.call(validate('<running/>'))).toBe(ok);
  expect(await client.refusal(validate(`<config>${net('<uplink>a</uplink>')}</config>`))).toBe('data-missing');
  expect(await client.refusal(copy('<running/>', 'running'))).toBe('invalid-value');
  expect(await client.call(copy(`<config>${net(port('z'))}</config>`, 'running'))).toBe(ok);
  expect(await client.call(getConfig())).toBe(data(port('z')));
  expect(await client.call(copy('<config/>', 'running'))).toBe(ok);
  expect(await client.call(getConfig())).toBe(data(''));
});

test('in the mode "startup", a restart loads what was copied to startup', async () => {
  const { agent, open, client } = await configured(initial, { 'startup.mode': 'startup' });
  expect(await client.call(copy('<running/>', 'startup'))).toBe(ok);
  await client.call(edit(port('c')));
  await agent.restart();
  const later = await open();
  expect(await later.call(getConfig())).toBe(data(initial));
  expect(await later.call('<delete-config><target><startup/></target></delete-config>')).toBe(ok);
  expect(await later.call(getConfig('startup'))).toBe(data(''));
});

test('edit-data writes to a datastore that can be written', async () => {
  const client = await (await startNet()).open();
  const editData = (datastore) =>
    `<edit-data xmlns="urn:ietf:params:xml:ns:yang:ietf-netconf-nmda" xmlns:ds="urn:ietf:params:xml:ns:yang:ietf-datastores"><datastore>ds:${datastore}</datastore><config>${net(port(datastore))}</config></edit-data>`;
  expect(await client.call(editData('running'))).toBe(ok);
  expect(await client.call(editData('candidate'))).toBe(ok);
  for (const name of ['operational', 'intended', 'startup'])
    expect(await client.refusal(editData(name))).toBe('invalid-value');
  expect(await client.call(getConfig())).toBe(data(port('running')));
  expect(await client.call(getConfig('candidate'))).toBe(data(port('candidate') + port('running')));
});
