import type { ErrorTag } from '@yangcomb/data';
import { memberName, type DataNode } from '@yangcomb/yang';

export const encodings = ['json', 'xml'] as const;

export type Encoding = (typeof encodings)[number];

/** All in which RFC 8040 and the older draft that Honeycomb speaks differ. The handlers are the same. */
export interface Dialect {
  /** Whether names may go without their module, and scalars may have the wrong JSON type. */
  readonly lenient: boolean;
  /** Whether each key is a segment of its own, rather than `list=key,key`. */
  readonly keysAsSegments: boolean;
  /** The first of each is used in replies, unless the client asks for another. */
  readonly mediaTypes: Readonly<Record<Encoding, readonly [string, ...string[]]>>;
  readonly status: Readonly<Record<'posted' | 'replaced' | 'patched' | 'deleted', number>>;
  readonly missingTag: ErrorTag;
  /** The JSON name of what stands around data, such as `errors` or `output`. */
  wrapperName(module: string, name: string): string;
  topName(node: DataNode): string;
}

export const rfc8040: Dialect = {
  lenient: false,
  keysAsSegments: false,
  mediaTypes: { json: ['application/yang-data+json'], xml: ['application/yang-data+xml'] },
  status: { posted: 201, replaced: 204, patched: 204, deleted: 204 },
  missingTag: 'invalid-value',
  wrapperName: (module, name) => `${module}:${name}`,
  topName: (node) => node.qualifiedName,
};

const olderTypes = (encoding: Encoding): [string, ...string[]] => [
  `application/${encoding}`,
  `application/yang.data+${encoding}`,
  `application/yang.operation+${encoding}`,
  `application/yang-data+${encoding}`,
];

/** draft-bierman-netconf-restconf-02 */
export const honeycomb: Dialect = {
  lenient: true,
  keysAsSegments: true,
  mediaTypes: { json: olderTypes('json'), xml: [...olderTypes('xml'), 'text/xml'] },
  status: { posted: 204, replaced: 200, patched: 200, deleted: 200 },
  missingTag: 'data-missing',
  wrapperName: (_, name) => name,
  topName: (node) => (node.dataParent.kind === 'root' ? node.name : memberName(node)),
};
