import { readdirSync, readFileSync } from 'node:fs';
import { fixture } from '../../../../test/support/fixtures.ts';

/** By file name, the messages of each conversation that was recorded with a real VPP. */
export function readRecordings() {
  return Object.fromEntries(readdirSync(fixture('vpp/recordings')).map((file) => [file, readRecording(file)]));
}

function readRecording(file) {
  return readFileSync(fixture('vpp/recordings', file), 'utf8')
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line))
    .filter((line) => line.message)
    .map((line) => ({ ...line, bytes: Buffer.from(line.hex, 'hex') }));
}
