import { InstancePath, RpcError, type Placement } from '@yangcomb/data';
import { decode, decodeTarget, instancesIn, type Document } from '../http/body.ts';
import { invalid } from '../http/errors.ts';
import { Query } from '../http/query.ts';
import type { Exchange } from '../http/resource.ts';
import { formatTarget, parseTarget } from '../http/target.ts';
import { placementOf, places } from './placement.ts';
import type { Write } from './write.ts';

const placingParameters = ['insert', 'point', 'dry-run'] as const;

function placementIn(
  query: Query<(typeof placingParameters)[number]>,
  entry: InstancePath,
  { request: { baseUrl }, dialect }: Exchange,
): Placement | undefined {
  const [where, text] = [query.choice('insert', places), query.text('point')];
  if (where === undefined && text !== undefined) throw invalid('"point" needs "insert"');
  // The point is often a Location that we have sent.
  const point = text?.startsWith(`${baseUrl}/`) ? text.slice(baseUrl.length) : text;
  const root = InstancePath.root(entry.schema);
  return where && placementOf(entry, where, point === undefined ? undefined : parseTarget(point, root, dialect));
}

export const isDryRun = ({ request }: Exchange): boolean => new Query(request, ['dry-run']).flag('dry-run');

/** RFC 8040 4.4.1. Honeycomb's dialect may create several children at once. */
export function post(exchange: Exchange, target: InstancePath, body: Document): Write {
  const { request, dialect } = exchange;
  const query = new Query(request, placingParameters);
  const instances = instancesIn(decode(body, target, { lenient: dialect.lenient }), target);
  const [first, second] = instances;
  const placement = first && placementIn(query, first.path, exchange);
  if (!first || (second && (placement ?? !dialect.lenient)))
    throw new RpcError('invalid-value', 'the body of a POST must hold the one child to create', { path: target });
  return {
    isDryRun: query.flag('dry-run'),
    needsTarget: 'implied',
    editsFor: () => instances.map((instance) => ({ operation: 'create', ...instance, placement })),
    subject: first.path,
    reply: () => ({
      status: dialect.status.posted,
      headers: { Location: request.baseUrl + formatTarget(first.path, dialect) },
    }),
  };
}

/** RFC 8040 4.5 */
export function put(exchange: Exchange, target: InstancePath, body: Document): Write {
  const query = new Query(exchange.request, placingParameters);
  const content = decodeTarget(body, target, exchange.dialect);
  const placement = placementIn(query, target, exchange);
  return {
    isDryRun: query.flag('dry-run'),
    editsFor: () => [{ operation: 'replace', path: target, content, placement }],
    reply: (existed) => ({ status: existed ? exchange.dialect.status.replaced : 201 }),
  };
}

/** RFC 8040 4.6.1 */
export function plainPatch(exchange: Exchange, target: InstancePath, body: Document): Write {
  const content = decodeTarget(body, target, exchange.dialect);
  return {
    isDryRun: isDryRun(exchange),
    needsTarget: 'implied',
    editsFor: () => [{ operation: 'merge', path: target, content }],
    reply: () => ({ status: exchange.dialect.status.patched }),
  };
}

/** RFC 8040 4.7 */
export const remove = (exchange: Exchange, target: InstancePath): Write => ({
  isDryRun: isDryRun(exchange),
  needsTarget: 'stored',
  editsFor: () => [{ operation: 'delete', path: target }],
  reply: () => ({ status: exchange.dialect.status.deleted }),
});
