import { InstancePath, RpcError, textIn, type ErrorTag, type XmlElement } from '@yangcomb/data';
import { parseInstanceIdentifier, Rejection, type Schema, type ValueSource } from '@yangcomb/yang';
import { childNamed, childrenNamed, textOf } from './xml.ts';

/** Undefined if the text names no instance of this schema. */
export function pathFrom(identifier: string, source: ValueSource): InstancePath | undefined {
  const steps = parseInstanceIdentifier(identifier, source);
  if (steps instanceof Rejection) return undefined;
  return steps.reduce<InstancePath>((path, { node, keys }) => path.child(node, keys), InstancePath.root(source.schema));
}

function decodeError(error: XmlElement, schema: Schema | undefined): RpcError {
  const tag = (textOf(error, 'error-tag')?.trim() ?? 'operation-failed') as ErrorTag;
  const message = textOf(error, 'error-message') ?? tag;
  const info = { 'bad-element': textOf(childNamed(error, 'error-info'), 'bad-element') ?? '' };
  const place = childNamed(error, 'error-path');
  if (!place || !schema) return new RpcError(tag, message, { info });

  const moduleOf: ValueSource['moduleOf'] = (prefix = '') => schema.moduleAt(place.scope.get(prefix) ?? '');
  const path = pathFrom(textIn(place), { syntax: 'xml', schema, moduleOf });
  return new RpcError(tag, path ? message : `${textIn(place)}: ${message}`, { path, info });
}

/** The first error of a reply, with the others as its `related`. */
export function errorIn(reply: XmlElement, schema: Schema | undefined): RpcError | undefined {
  const [first, ...related] = childrenNamed(reply, 'rpc-error').map((error) => decodeError(error, schema));
  return first?.with({ related });
}
