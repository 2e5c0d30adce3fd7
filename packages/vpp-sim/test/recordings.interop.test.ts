import { expect, test } from '@jest/globals';
import * as api from '@yangcomb/vpp/api';
import { decode } from '@yangcomb/vpp/wire';
import { readRecordings } from '../../vpp/test/support/recordings.ts';
import { outcome, simulated } from './support/simulated.ts';
import { comparable } from './support/whole.ts';

const { controlPing, sockclntCreate, sockclntDelete, showVersion, swInterfaceEvent } = api;

// The client sends the first three by itself, and the simulator's version is its own.
const notReplayed = [controlPing, sockclntCreate, sockclntDelete, showVersion].map(({ request }) => request.name);
const bindings = new Map(Object.values(api).map((binding) => [binding.request?.name, binding]));

/** Sends the recorded requests, and returns how many answers were compared. */
async function replay(vpp, lines) {
  const requests = lines.filter(({ way, message }) => way === 'to-vpp' && !notReplayed.includes(message));
  for (const { message, fields, bytes } of requests) {
    const binding = bindings.get(message);
    // By context, since some replies have another message's id.
    const replies = lines
      .filter((line) => line.way === 'from-vpp' && line.fields.context === fields.context)
      .filter((line) => line.message !== controlPing.reply.name)
      .map((line) => decode(binding.reply, line.bytes));
    const request = decode(binding.request, bytes);
    const answer = await outcome(vpp, binding, request);
    expect([message, request, comparable(answer)]).toEqual([message, request, comparable(asOutcome(binding, replies))]);
  }
  return requests.length;
}

function asOutcome(binding, replies) {
  if (binding.kind === 'dump') return replies;
  const [reply] = replies;
  return reply.retval === 0 || binding === api.cliInband ? reply : { retval: reply.retval };
}

const recordings = readRecordings();
const recordingHost = { hasVhostNet: false };

test.each(Object.keys(recordings))('the simulator gives the answers in %s', async (file) => {
  expect(await replay(await simulated(recordingHost), recordings[file])).toBeGreaterThan(3);
});

test('the simulator sends the recorded interface events', async () => {
  const vpp = await simulated();
  const events = [];
  vpp.on(swInterfaceEvent, (event) => events.push(event));
  await replay(vpp, recordings['interfaces.jsonl']);

  const recorded = recordings['interfaces.jsonl']
    .filter(({ message }) => message === swInterfaceEvent.name)
    .map(({ bytes }) => decode(swInterfaceEvent, bytes));
  expect(recorded).not.toHaveLength(0);
  expect(events).toEqual(recorded);
});
