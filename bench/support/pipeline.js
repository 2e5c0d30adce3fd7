import { sockclntCreate } from '@yangcomb/vpp/api';
import { decode, FrameReader, FrameWriter } from '@yangcomb/vpp/wire';
import { connect } from 'node:net';
import { timed } from './figures.js';

const inFlight = 256;
const sockclntCreateId = 15;

const encoded = (message, header, requests) =>
  new Promise((resolve) => {
    const writer = new FrameWriter(resolve);
    for (const fields of requests) writer.send(message, header, fields);
  });

/** How long VPP takes for requests of one size that are encoded beforehand, and whose replies are only counted. */
export async function pipelinedMs(path, { request }, requests) {
  const socket = connect(path);
  const reader = new FrameReader();
  const chunks = socket[Symbol.asyncIterator]();
  async function replies() {
    const messages = reader.push((await chunks.next()).value);
    return messages.length > 0 ? messages : replies();
  }

  socket.write(await encoded(sockclntCreate.request, { id: sockclntCreateId }, [{ name: 'bench' }]));
  const { index: client, messageTable } = decode(sockclntCreate.reply, (await replies())[0]);
  const id = messageTable.find(({ name }) => name === `${request.name}_${request.crc}`).index;
  const bytes = await encoded(request, { id, client }, requests);
  const size = bytes.length / requests.length;
  const ms = await timed(async () => {
    for (let sent = 0, answered = 0; answered < requests.length; answered += (await replies()).length) {
      socket.write(bytes.subarray(sent * size, (answered + inFlight) * size));
      sent = answered + inFlight;
    }
  });
  socket.destroy();
  return ms;
}
