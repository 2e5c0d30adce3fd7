// Prints the next RIPv2 response that 192.0.2.1 multicasts to 192.0.2.2 and that has a route to 10.1.0.0.
import { createSocket } from 'node:dgram';

const socket = createSocket({ type: 'udp4', reuseAddr: true });
socket.bind(520, '224.0.0.9', () => socket.addMembership('224.0.0.9', '192.0.2.2'));
setTimeout(() => process.exit(1), 50_000).unref();

socket.on('message', (packet, { address }) => {
  const response = { metrics: {} };
  for (let start = 4; start + 20 <= packet.length; start += 20) {
    const entry = packet.subarray(start, start + 20);
    if (entry.readUInt16BE(0) === 2) response.metrics[entry.subarray(4, 8).join('.')] = entry.readUInt32BE(16);
    else if (start === 4) response.authentication = { type: entry.readUInt16BE(2), keyId: entry[6], length: entry[7] };
  }
  if (address !== '192.0.2.1' || !response.metrics['10.1.0.0']) return;
  console.log(JSON.stringify(response));
  socket.close();
});
