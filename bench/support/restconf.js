import { once } from 'node:events';
import { Agent, request } from 'node:http';
import { buffer } from 'node:stream/consumers';

const mediaType = 'application/yang-data+json';

/** One connection. Each call resolves with the reply and the time from its first byte sent to its last received. */
export class Restconf {
  #agent = new Agent({ keepAlive: true, maxSockets: 1 });

  constructor(url) {
    this.url = url;
  }

  async send(method, path, value, headers = {}) {
    const body = value === undefined ? undefined : Buffer.from(JSON.stringify(value));
    const all = { accept: mediaType, ...(body && { 'content-type': mediaType }), ...headers };
    const start = performance.now();
    const sent = request(this.url + path, { method, headers: all, auth: 'admin:admin', agent: this.#agent }).end(body);
    const [response] = await once(sent, 'response');
    const bytes = await buffer(response);
    const ms = performance.now() - start;
    return { ms, status: response.statusCode, headers: response.headers, text: bytes.toString() };
  }

  async data(method, path, value) {
    const reply = await this.send(method, `/restconf/data/${path}`, value);
    if (reply.status >= 300) throw new Error(`${method} ${path}: ${reply.status} ${reply.text.slice(0, 500)}`);
    return reply;
  }

  close() {
    this.#agent.destroy();
  }
}
