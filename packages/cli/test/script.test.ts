import { expect, test } from '@jest/globals';
import { runScript } from './support/cli.ts';
import { alarm, flap, startSite, text, until } from './support/site.ts';

test('set and commit reach running, with values in their canonical form', async () => {
  const { run, running } = await startSite();
  expect(
    await run(
      '# a comment',
      'set site host "to core" mtu 9000 dhcp  # several on a line',
      'set site big 18446744073709551615 ratio 0.10',
      'set site peer 2001:DB8:0:0::1 route 10.1.2.3/24',
      'set site logging',
      'edit site port eth0',
      'set medium copper vlan 7 vlan 8',
      'up',
      'set uplink eth0',
      'top',
      "set site constructor 'C:\\new'",
      'commit',
    ),
  ).toEqual({ status: 0, output: 'Committed.\n', errors: '' });
  expect(await running()).toEqual({
    host: 'to core',
    constructor: 'C:\\new',
    mtu: 9000,
    uplink: 'eth0',
    big: '18446744073709551615',
    ratio: '0.1',
    dhcp: [null],
    logging: {},
    port: [{ name: 'eth0', medium: 'site:copper', vlan: [7, 8] }],
    peer: [{ address: '2001:db8::1', route: '10.1.2.0/24' }],
  });
});

test('delete takes a value, an entry or a whole list, and a case replaces its rival', async () => {
  const { output, patch, running } = await startSite();
  await patch({
    host: 'a',
    mtu: 70,
    dhcp: [null],
    tag: ['x', 'y'],
    port: [{ name: 'p' }, { name: 'q' }],
    search: ['s'],
  });
  const deletions = ['host', 'mtu 70', 'tag x', 'port p', 'search'].map((path) => `delete site ${path}`);
  await output(...deletions, 'set site static 10.0.0.1', 'commit');
  expect(await running()).toEqual({ static: '10.0.0.1', tag: ['y'], port: [{ name: 'q' }] });
});

test('show has four formats, and takes a path', async () => {
  const { output, patch } = await startSite();
  await patch({ host: 'a', port: [{ name: 'json', medium: 'vendor:radio', 'vendor:colour': 'a <b>' }, { name: 'q' }] });
  expect(await output('show configuration site')).toBe(
    text('host a', 'port json', '  medium radio', '  colour "a <b>"', 'port q'),
  );
  expect(await output('show configuration site port | set', 'show configuration site host')).toBe(
    text('set site port json medium radio', 'set site port json colour "a <b>"', 'set site port q', 'host a'),
  );
  expect(JSON.parse(await output('show state site port q | json'))).toMatchObject({
    'site:site': { port: [{ name: 'q', counters: { packets: 1 } }] },
  });
  expect(await output('show configuration site port json colour | xml')).toBe(
    text(
      '<data xmlns="urn:ietf:params:xml:ns:netconf:base:1.0">',
      '  <site xmlns="urn:site">',
      '    <port>',
      '      <name>json</name>',
      '      <colour xmlns="urn:vendor">a &lt;b&gt;</colour>',
      '    </port>',
      '  </site>',
      '</data>',
    ),
  );
  expect(await output('edit site port json', 'show')).toBe(text('medium radio', 'colour "a <b>"'));
  expect(await output('show configuration site mtu', 'show configuration site mtu | json')).toBe('{}\n');
});

test('show state finds an entry whose key no filter can name', async () => {
  const { output, patch } = await startSite();
  await patch({ port: [{ name: '' }, { name: ' a ' }, { name: 'a' }] });
  expect(await output('show state site port " a " counters', 'show state site port "" counters')).toBe(
    text('packets 3', 'packets 0'),
  );
});

test('show compare, validate and plan tell of the changes, and make none', async () => {
  const { run, patch, running } = await startSite();
  const before = { host: 'old', port: [{ name: 'p' }], search: ['a', 'b', 'c'] };
  await patch(before);
  const edits = [
    'set site host new',
    'delete site port p',
    'set site port q duplex half',
    'insert site search c first',
  ];
  expect(await run(...edits, 'show compare', 'validate', 'plan')).toEqual({
    status: 0,
    output: text(
      '  site',
      '-   host old',
      '+   host new',
      '~   search c  # first',
      '-   port p',
      '+   port q',
      '+     duplex half',
      'The configuration is valid.',
      'delete  site port p  (site)',
      'create  site port q  (site)',
    ),
    errors: 'warning: the script has not committed its changes, so they are dropped\n',
  });
  expect((await run(...edits, 'discard', 'commit')).output).toBe('There is nothing to commit.\n');
  expect(await running()).toEqual(before);
});

test('a mistake is pointed at, with the nearest valid word', async () => {
  const { run } = await startSite({ 'yang.features': ['site:'] });
  expect(await run('set site host a', 'set site prot eth0 duplex half', 'commit')).toEqual({
    status: 1,
    output: '',
    errors: text(
      '  set site prot',
      '           ^^^^',
      'error: line 2: "prot" is not a node of site; did you mean port?',
    ),
  });
  for (const [line, message] of [
    ['comit', '"comit" is not a command; did you mean commit?'],
    ['sh configuration', 'did you mean show?'],
    ['set site port p duplex hlaf', '"hlaf" is not one of: half, full; did you mean half?'],
    ['set site port p medium coper', 'did you mean copper?'],
    ['set site port p note x', '"note" could be any of: site:note, vendor:note'],
    ['set site mtu 5', '"5" is outside the range 68..9000'],
    ['set site host to core', '"core" is not a node of site; a value with spaces needs quotes'],
    ['set site peer ::1 route 10.0.0/8', '"10.0.0/8" is not a valid ipv4-prefix'],
    ['show site', '"site" needs "configuration" or "state" before it'],
    ['set site mtu', 'expected a value for mtu'],
    ['set site', 'expected a node of site: host, '],
    ['set site rule main', 'expected a value for id'],
    ['set site port p counters packets 1', '"counters" is state, not configuration'],
    ['set site port p name q', '"name" is a key'],
    ['set site boost true', '"boost" is not a node of site'],
    ['set site legacy x', '"legacy" is not a node of site'],
    ['set site host "open', 'the quote in column 15 is not closed'],
    ['set site host "C:\\dir"', 'column 18 has an unknown escape'],
    ['set site host "\\u001b[2J"', 'a string cannot hold the character U+001B'],
    ['set site extra <a>', 'not well-formed XML'],
    ['delete site host', 'site host is not in the configuration that you can see'],
    ['insert site tag x first', '"tag" has no order that can be changed'],
    ['edit site host', '"host" has a value'],
    ['show configuration | jsno', 'did you mean json?'],
    ['top now', 'expected the end of the line, found "now"'],
    ['rpc commit', '"commit" is for the shell itself to call'],
  ]) {
    expect(await run(line)).toMatchObject({ status: 1, errors: expect.stringContaining(message) });
  }
});

test("the agent's refusal names its path as it is typed, and cannot steer the terminal", async () => {
  const { run, running } = await startSite();
  expect((await run('set site uplink nowhere', 'validate')).errors).toMatch(/^error: line 2: site uplink: .*nowhere/);
  const { status, errors } = await run('set site host a', 'set site port broken', 'commit');
  expect([status, await running()]).toEqual([1, undefined]);
  expect(errors).toMatch(/^error: line 3: site port broken: .*no such socket\\u009b2J\n$/);
});

test('-c runs its commands in place of standard input, and exit ends a script', async () => {
  const { agent } = await startSite();
  const command = ['say one', 'say two', 'exit', 'say three'];
  expect(await runScript(agent, 'say input', { command })).toMatchObject({ status: 0, output: 'one\ntwo\n' });
});

test('a piped script may be UTF-16, or have a byte-order mark and CRLF', async () => {
  const { agent } = await startSite();
  for (const encoding of ['utf8', 'utf16le']) {
    const script = Buffer.from('\ufeffsay é\r\nsay 漢\r\n', encoding);
    expect(await runScript(agent, script)).toEqual({ status: 0, output: 'é\n漢\n', errors: '' });
  }
  expect(await runScript(agent, Buffer.from('say é\n', 'latin1'))).toMatchObject({
    status: 1,
    errors: expect.stringContaining('not valid UTF-8'),
  });
});

test('rpc runs rpcs and actions', async () => {
  const { output, run, patch } = await startSite();
  await patch({ port: [{ name: 'p' }] });
  expect(await output('rpc echo text "a\\u009bb\\nc"')).toBe(text('a\\u009bb', 'c'));
  expect(await output('rpc sum term value 2 term value 2 unit m')).toBe(text('total 4', 'unit m'));
  expect(await output('rpc site port p reset delay 3', 'edit site port p', 'rpc reset', 'rpc echo text x')).toBe(
    text('p after 3', 'p after 1', 'x'),
  );
  expect(JSON.parse(await output('rpc sum | json'))).toEqual({ 'site:total': 0 });
  expect(await run('rpc echo')).toMatchObject({ status: 1, errors: expect.stringContaining('text') });
});

test('history lists the commits, and rollback goes back to one', async () => {
  const { output, run, running } = await startSite();
  await output('set site host a', 'commit', 'set site host b port p', 'commit');
  const [first, second] = [...(await output('history')).matchAll(/^(\d+) +\S+ +admin +netconf +(.*)/gm)];
  expect([first[2], second[2]]).toEqual(['1 edit', '2 edits']);
  expect(await output(`history ${second[1]}`)).toContain(
    text('  replace  site host b', '  create   site port p {"name":"p"}'),
  );
  expect((await run('set site mtu 70', `rollback ${first[1]}`)).errors).toContain('commit or discard them first');
  expect(await output(`rollback ${first[1]}`, 'show configuration site')).toBe(
    text('delete  site port p  (site)', `The configuration is as commit ${first[1]} left it.`, 'host a'),
  );
  expect(await running()).toEqual({ host: 'a' });
});

test('a script with notify stays until its notifications have come', async () => {
  const { run, probe } = await startSite();
  const ended = run('notify alarms count 2');
  await until(() => probe.emit);
  probe.emit(alarm, { text: 'fire\u009b\u202e' });
  probe.emit(flap, { count: 3 }, { name: 'a b' });
  const { status, output } = await ended;
  expect([status, output.replace(/^\S+Z /gm, '')]).toEqual([
    0,
    text('alarm', '  text "fire\\u009b\\u202e"', 'site port "a b" flap', '  count 3'),
  ]);
  expect(await run('notify nowhere')).toMatchObject({ status: 1, errors: expect.stringContaining('nowhere') });
});
