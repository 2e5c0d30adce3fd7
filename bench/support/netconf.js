import { Deframer, frame } from '@yangcomb/netconf/wire';
import { once } from 'node:events';
import { promisify } from 'node:util';
import ssh2 from 'ssh2';

const xmlns = 'xmlns="urn:ietf:params:xml:ns:netconf:base:1.0"';
const hello = `<hello ${xmlns}><capabilities><capability>urn:ietf:params:netconf:base:1.1</capability></capabilities></hello>`;

/** One session over SSH. `call` is timed as a RESTCONF request is. */
export async function openNetconf(port) {
  // A login waits its turn among all the requests of a busy agent.
  const login = { host: '127.0.0.1', port, username: 'admin', password: 'admin', readyTimeout: 0 };
  const client = new ssh2.Client().connect(login);
  await once(client, 'ready');
  const channel = await promisify(client.setNoDelay(true).subsys).call(client, 'netconf');
  const deframer = new Deframer(2 ** 29);
  const messages = (async function* () {
    for await (const bytes of channel) yield* deframer.read(bytes);
  })();
  channel.write(frame(hello, 'delimited'));
  await messages.next();
  deframer.framing = 'chunked';

  async function send(operation) {
    const bytes = Buffer.from(frame(`<rpc message-id="1" ${xmlns}>${operation}</rpc>`, 'chunked'));
    const start = performance.now();
    channel.write(bytes);
    const { value } = await messages.next();
    const ms = performance.now() - start;
    const text = value.toString();
    return { ms, text, isRefused: text.includes('<rpc-error>') };
  }

  async function call(operation) {
    const reply = await send(operation);
    if (reply.isRefused) throw new Error(reply.text.slice(0, 500));
    return reply;
  }

  return { send, call, close: () => client.end() };
}

export const editConfig = (xml) => `<edit-config><target><running/></target><config>${xml}</config></edit-config>`;
export const getConfig = (xml) => `<get-config><source><running/></source><filter>${xml}</filter></get-config>`;
export const inContainer = (name, xml) => `<${name} xmlns="urn:yangcomb:bench-list">${xml}</${name}>`;
