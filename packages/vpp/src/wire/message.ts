import { type Codec, type Fields, type Inputs, type Outputs, within } from './codec.ts';
import { Reader, type Writer } from './cursors.ts';
import { u16, u32 } from './scalars.ts';
import { struct } from './struct.ts';

/** What precedes a message's own fields. Every message has an id; its layout says which of the others follow. */
export interface Header {
  readonly id: number;
  readonly client?: number;
  readonly context?: number;
}

type HeaderField = 'client' | 'context';

export interface Message<Out = unknown, In = Out> {
  readonly name: string;
  /** Changes whenever the layout does. */
  readonly crc: string;
  readonly header: readonly HeaderField[];
  readonly body: Codec<Out, In>;
}

/** A request with one reply. */
export interface Call<Request extends Message = Message, Reply extends Message = Message> {
  readonly kind: 'call';
  readonly request: Request;
  readonly reply: Reply;
  /** What VPP starts to send because of this request. */
  readonly events: readonly Message[];
}

/** A request with any number of replies. */
export interface Dump<Request extends Message = Message, Reply extends Message = Message> {
  readonly kind: 'dump';
  readonly request: Request;
  readonly reply: Reply;
  /** For a `..._get` request, which is answered page by page: the message that ends a page. */
  readonly pageEnd?: Message;
}

export type Decoded<M extends Message> = ReturnType<M['body']['read']>;
export type Encodable<M extends Message> = Parameters<M['body']['write']>[1] & object;

export function message<F extends Fields>(
  name: string,
  crc: string,
  header: readonly HeaderField[],
  fields: F,
): Message<Outputs<F>, Inputs<F>> {
  return { name, crc, header, body: struct(fields) };
}

export function call<Request extends Message, Reply extends Message>(
  request: Request,
  reply: Reply,
  events: readonly Message[] = [],
): Call<Request, Reply> {
  return { kind: 'call', request, reply, events };
}

export function dump<Request extends Message, Reply extends Message>(
  request: Request,
  reply: Reply,
  pageEnd?: Message,
): Dump<Request, Reply> {
  return { kind: 'dump', request, reply, pageEnd };
}

export function encode(writer: Writer, { name, header, body }: Message, values: Header, fields: unknown): void {
  try {
    u16.write(writer, values.id, {});
    for (const field of header) u32.write(writer, values[field], {});
    body.write(writer, fields, {});
  } catch (error) {
    throw within(name, error);
  }
}

export function decode<M extends Message>({ name, header, body }: M, bytes: Buffer): Decoded<M> {
  try {
    return body.read(new Reader(bytes, u16.size + u32.size * header.length), {}) as Decoded<M>;
  } catch (error) {
    throw within(name, error);
  }
}

export function idOf(bytes: Buffer): number {
  return bytes.readUInt16BE(0);
}

/** Where the layout is not known, the context is taken from its place in an ordinary reply. */
export function contextOf(bytes: Buffer, layout?: Message): number | undefined {
  const position = layout?.header.indexOf('context') ?? 0;
  const offset = u16.size + u32.size * position;
  return position < 0 || offset + u32.size > bytes.length ? undefined : bytes.readUInt32BE(offset);
}
