import { childElements, textIn, type XmlElement } from '@yangcomb/data';
import type { Framing } from './framing.ts';
import { baseNamespace, isBase, textElement } from './xml.ts';

export const base10 = 'urn:ietf:params:netconf:base:1.0';
export const base11 = 'urn:ietf:params:netconf:base:1.1';

export const encodeHello = (capabilities: readonly string[], sessionId: number): string =>
  [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<hello xmlns="${baseNamespace}">`,
    '<capabilities>',
    ...capabilities.map((capability) => textElement('capability', capability)),
    '</capabilities>',
    `<session-id>${sessionId}</session-id>`,
    '</hello>',
  ].join('\n');

/** The framing that a client's hello agrees on. Throws if the session must end (RFC 6241 8.1). */
export function framingAgreedBy(hello: XmlElement): Framing {
  const named = (parent: XmlElement, name: string): XmlElement[] =>
    childElements(parent).filter((child) => child.name === name);
  if (hello.name !== 'hello' || !isBase(hello)) throw new Error('the first message must be a hello');
  if (named(hello, 'session-id').length > 0) throw new Error("a client's hello must not have a session-id");

  const capabilities = named(hello, 'capabilities')
    .flatMap((list) => named(list, 'capability'))
    .map((capability) => textIn(capability).trim().split('?')[0]);
  if (capabilities.includes(base11)) return 'chunked';
  if (capabilities.includes(base10)) return 'delimited';
  throw new Error(`the hello offers neither ${base10} nor ${base11}`);
}
