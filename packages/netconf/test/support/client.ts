import { once } from 'node:events';
import { createConnection } from 'node:net';

export const base = 'urn:ietf:params:xml:ns:netconf:base:1.0';

export const hello = (version) =>
  `<hello xmlns="${base}"><capabilities><capability>urn:ietf:params:netconf:base:${version}</capability></capabilities></hello>]]>]]>`;

export const rpc = (operation, id = 1) =>
  `<rpc message-id="${id}" xmlns="${base}" xmlns:nc="${base}">${operation}</rpc>`;

export const chunked = (message) => `\n#${Buffer.byteLength(message)}\n${message}\n##\n`;

/** The texts of the elements with this name. */
export const textsOf = (name, xml) =>
  [...xml.matchAll(new RegExp(`<${name}(?: [^>]*)?>([^<]*)</${name}>`, 'g'))].map(([, text]) => text);

/** A client on any stream. It has a framing of its own, so that the agent's is not checked against itself. */
export class Client {
  input = Buffer.alloc(0);
  isChunked = false;
  isOver = false;
  notifications = [];
  wake = () => {};

  constructor(output, input = output) {
    this.stream = output;
    output.on('error', () => {});
    input.on('data', (bytes) => {
      this.input = Buffer.concat([this.input, bytes]);
      this.wake();
    });
    for (const event of ['end', 'close']) {
      input.on(event, () => {
        this.isOver = true;
        this.wake();
      });
    }
  }

  static async connect(port) {
    const socket = createConnection({ port, host: '127.0.0.1', noDelay: true });
    const client = new Client(socket);
    await once(socket, 'connect');
    return client;
  }

  async greet(version = '1.1') {
    this.hello = await this.next();
    this.id = Number(textsOf('session-id', this.hello)[0]);
    this.stream.write(hello(version));
    this.isChunked = version === '1.1';
    return this;
  }

  send(message) {
    this.stream.write(this.isChunked ? chunked(message) : `${message}]]>]]>`);
  }

  /** The next message, or undefined once the agent has ended the session. */
  async next() {
    for (;;) {
      const message = this.take();
      if (message !== undefined || this.isOver) return message;
      await new Promise((resolve) => (this.wake = resolve));
    }
  }

  /** What is inside the reply. */
  async call(operation) {
    this.send(rpc(operation));
    for (;;) {
      const message = await this.next();
      if (!message.startsWith('<notification')) return message.replace(/^<rpc-reply[^>]*>|<\/rpc-reply>$/g, '');
      this.notifications.push(message);
    }
  }

  /** The error's tag, or else the whole reply. */
  async refusal(operation) {
    const reply = await this.call(operation);
    return textsOf('error-tag', reply)[0] ?? reply;
  }

  /** What follows the time in the next notification. */
  async event() {
    const message = this.notifications.shift() ?? (await this.next());
    return /^<notification xmlns="urn:ietf:params:xml:ns:netconf:notification:1.0"><eventTime>[^<]+<\/eventTime>(.*)<\/notification>$/s.exec(
      message,
    )[1];
  }

  take() {
    const { parts, end } = this.isChunked ? chunksIn(this.input) : delimitedIn(this.input);
    if (end === undefined) return undefined;
    this.input = this.input.subarray(end);
    return Buffer.concat(parts).toString().trim();
  }
}

function delimitedIn(input) {
  const at = input.indexOf(']]>]]>');
  return at < 0 ? {} : { parts: [input.subarray(0, at)], end: at + 6 };
}

function chunksIn(input) {
  for (let at = 0, parts = []; ;) {
    const ahead = input.toString('latin1', at, at + 16);
    if (ahead.startsWith('\n##\n')) return { parts, end: at + 4 };
    const [header, size] = /^\n#(\d+)\n/.exec(ahead) ?? [];
    if (!header && ahead.length === 16) throw new Error('a chunk has the wrong size');
    if (!header) return {};
    parts.push(input.subarray(at + header.length, (at += header.length + Number(size))));
  }
}
