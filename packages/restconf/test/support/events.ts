import { once } from 'node:events';
import { get } from 'node:http';
import { login } from './lab.ts';

/** The data of each server-sent event. */
async function* eventsIn(response) {
  let pending = '';
  for await (const chunk of response.setEncoding('utf8')) {
    const events = (pending + chunk).split('\n\n');
    pending = events.pop();
    for (const event of events) yield event.replace(/^data: /gm, '');
  }
}

/** Resolves once the subscription is live. Nothing is read from the socket until an event is asked for. */
export async function subscribe(agent, path) {
  const headers = { ...login, Accept: 'text/event-stream' };
  const [response] = await once(get(`${agent.restconf.url}/streams/${path}`, { headers, agent: false }), 'response');
  const events = eventsIn(response);
  return {
    response,
    close: () => response.destroy(),
    next: async () => (await events.next()).value,
    async rest() {
      const all = [];
      for await (const event of events) all.push(event);
      return all;
    },
  };
}
