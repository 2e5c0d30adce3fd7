import { expect, test } from '@jest/globals';
import * as api from '@yangcomb/vpp/api';
import { decode } from '@yangcomb/vpp/wire';
import { readRecordings } from '../../vpp/test/support/recordings.ts';
import { comparable } from './support/comparable.ts';
import { outcome, simulated } from './support/simulated.ts';

const { controlPing, IfType, sockclntCreate, sockclntDelete, showVersion, swInterfaceEvent } = api;

// The client sends the first two by itself, and the simulator's version is its own.
const notReplayed = [sockclntCreate, sockclntDelete, showVersion];
const replayed = Object.values(api).filter((binding) => binding.kind && !notReplayed.includes(binding));

/** The simulator makes no sub-interfaces, so the one that was recorded is left out of what it must report. */
const subInterfaceIndex = 3;

/** Sends the recorded requests that the simulator implements, and returns how many answers were compared. */
async function replay(vpp, lines) {
  let compared = 0;
  for (const { message, fields, bytes } of lines.filter(({ way }) => way === 'to-vpp')) {
    const binding = replayed.find(({ request }) => request.name === message);
    if (!binding) continue;

    const replies = lines
      .filter((line) => line.message === binding.reply.name && line.fields.context === fields.context)
      .map((line) => decode(binding.reply, line.bytes));
    const request = decode(binding.request, bytes);
    const answer = await outcome(vpp, binding, request);
    expect([message, request, comparable(answer)]).toEqual([message, request, comparable(asOutcome(binding, replies))]);
    if (binding !== controlPing) compared++;
  }
  return compared;
}

function asOutcome(binding, replies) {
  if (binding.kind === 'dump') return replies.filter(({ type }) => type !== IfType.sub);
  const [reply] = replies;
  return reply.retval === 0 || binding === api.cliInband ? reply : { retval: reply.retval };
}

const recordings = readRecordings();

test.each([
  ['acl.jsonl', 2],
  ['interfaces.jsonl', 11],
  ['l2.jsonl', 17],
  ['lisp.jsonl', 2],
  ['nat44.jsonl', 4],
  ['routes.jsonl', 2],
  ['session.jsonl', 4],
  ['vxlan.jsonl', 20],
])('the simulator gives the answers in %s (%i of them)', async (file, answers) => {
  expect(await replay(await simulated(), recordings[file])).toBe(answers);
});

test('the simulator sends the recorded interface events', async () => {
  const vpp = await simulated();
  const events = [];
  vpp.on(swInterfaceEvent, (event) => events.push(event));
  await replay(vpp, recordings['interfaces.jsonl']);

  const recorded = recordings['interfaces.jsonl']
    .filter(({ message, fields }) => message === swInterfaceEvent.name && fields.sw_if_index !== subInterfaceIndex)
    .map(({ bytes }) => decode(swInterfaceEvent, bytes));
  expect(recorded).toHaveLength(6);
  expect(events).toEqual(recorded);
});
