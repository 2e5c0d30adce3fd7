import { Subscription } from './subscription.ts';

export interface Reply {
  readonly status: number;
  readonly headers: Headers;
  readonly text: string;
  /** The parsed body, if it is JSON. */
  readonly json: unknown;
}

type HeaderValues = Readonly<Record<string, string>>;

/** Sends RESTCONF requests. A path starts below `/restconf`; a body is an object, or a text in JSON or XML. */
export class RestconfClient {
  constructor(
    /** Such as `http://127.0.0.1:8181/restconf`. */
    readonly url: string,
    private readonly login = 'admin:admin',
  ) {}

  /** The same agent, with another login. */
  as(user: string, password: string): RestconfClient {
    return new RestconfClient(this.url, `${user}:${password}`);
  }

  get(path: string, headers?: HeaderValues): Promise<Reply> {
    return this.request('GET', path, undefined, headers);
  }

  put(path: string, body: object | string, headers?: HeaderValues): Promise<Reply> {
    return this.request('PUT', path, body, headers);
  }

  post(path: string, body?: object | string, headers?: HeaderValues): Promise<Reply> {
    return this.request('POST', path, body, headers);
  }

  patch(path: string, body: object | string, headers?: HeaderValues): Promise<Reply> {
    return this.request('PATCH', path, body, headers);
  }

  delete(path: string, headers?: HeaderValues): Promise<Reply> {
    return this.request('DELETE', path, undefined, headers);
  }

  async request(method: string, path: string, body?: object | string, headers: HeaderValues = {}): Promise<Reply> {
    const sent = new Headers(this.credentials);
    const isXml = typeof body === 'string' && body.startsWith('<');
    if (body !== undefined) sent.set('Content-Type', `application/yang-data+${isXml ? 'xml' : 'json'}`);
    for (const [name, value] of Object.entries(headers)) sent.set(name, value);

    const payload =
      typeof body === 'string' || ArrayBuffer.isView(body) ? (body as string | Uint8Array) : JSON.stringify(body);
    const response = await fetch(this.url + path, { method, headers: sent, body: payload });
    const text = await response.text();
    const isJson = text !== '' && response.headers.get('Content-Type')?.endsWith('json');
    return { status: response.status, headers: response.headers, text, json: isJson ? JSON.parse(text) : undefined };
  }

  /** Resolves once the subscription is live. */
  async subscribe(stream = 'NETCONF'): Promise<Subscription> {
    const headers = { ...this.credentials, Accept: 'text/event-stream' };
    const response = await fetch(`${this.url}/streams/${encodeURIComponent(stream)}/json`, { headers });
    if (!response.ok || !response.body) throw new Error(`Cannot subscribe to ${stream}: ${await response.text()}`);
    return new Subscription(response.body.pipeThrough(new TextDecoderStream()).getReader());
  }

  private get credentials(): HeaderValues {
    return { Authorization: `Basic ${Buffer.from(this.login).toString('base64')}` };
  }
}
