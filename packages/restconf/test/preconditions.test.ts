import { expect, test } from '@jest/globals';
import { acceptXml, fault, faultOf, useLab } from './support/lab.ts';

const lab = useLab({
  'lab:lab': { title: 'one', device: [{ name: 'a' }, { name: 'b' }] },
  'robots:robots': { robot: [{ name: 'r' }] },
});
const top = '/data/lab:lab';
const [a, b] = [`${top}/device=a`, `${top}/device=b`];
const tagOf = async (url, headers) => (await lab.get(url, headers)).headers.get('ETag');
const setMtu = (mtu, headers) => lab.patch(a, { 'lab:device': [{ name: 'a', mtu }] }, headers);
const past = 'Mon, 01 Jan 2001 00:00:00 GMT';

test('an edit changes the tags of its target and the ancestors, and of nothing else', async () => {
  const urls = ['/data', top, a, b, `${top}/title`];
  const before = await Promise.all(urls.map((url) => tagOf(url)));
  const reply = await setMtu(1);
  const after = await Promise.all(urls.map((url) => tagOf(url)));
  expect(after.map((tag, index) => tag === before[index])).toEqual([false, false, false, true, true]);
  expect(reply.headers.get('ETag')).toBe(after[2]);
});

test('a leaf has the tag of its value', async () => {
  const old = await tagOf(`${top}/title`);
  await lab.put(`${top}/title`, { 'lab:title': 'two' });
  expect(await tagOf(`${top}/title`)).not.toBe(old);
});

test('POST gives the tag of what it has created', async () => {
  const reply = await lab.post(top, { 'lab:device': [{ name: 'c' }] });
  expect(reply.headers.get('ETag')).toBe(await tagOf(`${top}/device=c`));
});

test('of the writers who have read one tag, exactly one wins', async () => {
  const headers = { 'If-Match': await tagOf(a) };
  const replies = await Promise.all([1, 2, 3, 4, 5].map((mtu) => setMtu(mtu, headers)));
  expect(replies.map(({ status }) => status).sort()).toEqual([204, 412, 412, 412, 412]);
  expect(await lab.read(`${a}/mtu`)).toEqual({ 'lab:mtu': replies.findIndex(({ status }) => status === 204) + 1 });
});

test('If-Match takes a list, a star and the tag of the other encoding, but no weak tag', async () => {
  expect((await setMtu(1, { 'If-Match': `"other", ${await tagOf(a, acceptXml)}` })).status).toBe(204);
  expect((await setMtu(2, { 'If-Match': '*' })).status).toBe(204);
  expect(faultOf(await setMtu(3, { 'If-Match': `W/${await tagOf(a)}` }))).toMatchObject(fault(412, 'operation-failed'));
  expect((await lab.put(`${top}/open`, { 'lab:open': true }, { 'If-Match': '*' })).status).toBe(412);
  expect((await lab.get(a, { 'If-Match': '"other"' })).status).toBe(412);
  expect((await lab.delete(`${top}/open`, { 'If-Match': '*' })).status).toBe(404);
});

test('If-None-Match: * lets PUT create but not replace', async () => {
  const put = () => lab.put(`${top}/open`, { 'lab:open': true }, { 'If-None-Match': '*' });
  expect([(await put()).status, (await put()).status]).toEqual([201, 412]);
});

test('If-None-Match spares a client what it has, in the encoding that it has', async () => {
  const tag = await tagOf(a);
  const cached = await lab.get(a, { 'If-None-Match': `W/${tag}` });
  expect([cached.status, cached.text, cached.headers.get('ETag')]).toEqual([304, '', tag]);
  expect((await lab.get(a, { 'If-None-Match': tag, ...acceptXml })).status).toBe(200);
  await setMtu(1);
  expect((await lab.get(a, { 'If-None-Match': tag })).status).toBe(200);
});

test('a reply that may hold state is never 304', async () => {
  const { headers } = await lab.get('/data/robots:robots');
  for (const condition of [
    { 'If-None-Match': headers.get('ETag') },
    { 'If-Modified-Since': headers.get('Last-Modified') },
  ]) {
    expect((await lab.get('/data/robots:robots', condition)).status).toBe(200);
    expect((await lab.get('/data/robots:robots?content=config', condition)).status).toBe(304);
  }
});

test('dates are compared with the last change, and one that is no date is ignored', async () => {
  const modified = (await lab.get(a)).headers.get('Last-Modified');
  expect((await lab.get(a, { 'If-Modified-Since': modified })).status).toBe(304);
  expect((await lab.get(a, { 'If-Modified-Since': past })).status).toBe(200);
  expect((await setMtu(1, { 'If-Unmodified-Since': past })).status).toBe(412);
  expect((await setMtu(1, { 'If-Unmodified-Since': modified })).status).toBe(204);
  expect((await setMtu(2, { 'If-Unmodified-Since': 'soon' })).status).toBe(204);
  expect((await lab.get(a, { 'If-Modified-Since': '99999' })).status).toBe(200);
});

test('a tag from before a restart does not match other content', async () => {
  await lab.agent.restart();
  const old = await tagOf(a);
  await setMtu(1);
  await lab.agent.restart();
  expect((await setMtu(2, { 'If-Match': old })).status).toBe(412);
});
