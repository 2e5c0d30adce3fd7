import { childElements, encodeXmlPath, escapeAttribute, escapeText, inChunks, RpcError } from '@yangcomb/data';
import type { Text, XmlElement } from '@yangcomb/data';
import { quote } from '@yangcomb/yang';
import type { Framing } from './framing.ts';
import { attributeOf, baseNamespace, isBase, textElement } from './xml.ts';

const maxErrors = 100;

export const ok = '<ok/>';

/** The one operation inside an `<rpc>`. */
export function operationIn(rpc: XmlElement): XmlElement {
  const unknown = ({ name }: XmlElement, expected: string): RpcError =>
    new RpcError('unknown-element', `expected ${expected}, found ${quote(name)}`, {
      type: 'rpc',
      info: { 'bad-element': name },
    });
  if (rpc.name !== 'rpc' || !isBase(rpc)) throw unknown(rpc, `an rpc in the namespace ${baseNamespace}`);
  if (attributeOf(rpc, 'message-id') === undefined) {
    const info = { 'bad-attribute': 'message-id', 'bad-element': 'rpc' };
    throw new RpcError('missing-attribute', 'an rpc needs a message-id', { type: 'rpc', info });
  }
  const [operation, second] = childElements(rpc);
  if (!operation)
    throw new RpcError('missing-element', 'the rpc is empty', { type: 'rpc', info: { 'bad-element': 'rpc' } });
  if (second) throw unknown(second, 'one operation');
  return operation;
}

/** A reply has every attribute of its request (RFC 6241 4.2). */
export function encodeReply(rpc: XmlElement | undefined, content: Text): Text {
  const attribute = (prefix: string | undefined, name: string, value: string): string =>
    ` ${prefix === undefined ? '' : `${prefix}:`}${name}="${escapeAttribute(value)}"`;
  const attributes = [
    ...[...(rpc?.scope.declared ?? [])].map(([prefix, uri]) =>
      prefix && prefix !== 'xml' && uri ? attribute('xmlns', prefix, uri) : '',
    ),
    ...(rpc?.attributes ?? []).map(({ prefix, name, value }) => attribute(prefix, name, value)),
  ];
  return inChunks(`<rpc-reply xmlns="${baseNamespace}"${attributes.join('')}>`, content, '</rpc-reply>');
}

function encodeError({ type, tag, appTag, path, message, info }: RpcError, framing: Framing): string {
  const details = Object.entries(info ?? {}).map(([name, text]) => textElement(name, text));
  const members = [
    textElement('error-type', type),
    // RFC 6241 appendix A: a client of base:1.0 does not know this tag.
    textElement('error-tag', tag === 'malformed-message' && framing === 'delimited' ? 'operation-failed' : tag),
    textElement('error-severity', 'error'),
    textElement('error-app-tag', appTag),
    path?.isChild() ? encodeXmlPath('error-path', path) : '',
    `<error-message xml:lang="en">${escapeText(message)}</error-message>`,
    details.length > 0 ? `<error-info>${details.join('')}</error-info>` : '',
  ];
  return `<rpc-error>${members.join('')}</rpc-error>`;
}

export const encodeErrors = (error: RpcError, framing: Framing): string =>
  [error, ...error.related]
    .slice(0, maxErrors)
    .map((each) => encodeError(each, framing))
    .join('');

export const encodeNotification = (time: Date, content: string): string =>
  `<notification xmlns="urn:ietf:params:xml:ns:netconf:notification:1.0"><eventTime>${time.toISOString()}</eventTime>${content}</notification>`;
