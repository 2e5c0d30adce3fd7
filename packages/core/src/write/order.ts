import { RpcError, type ChildPath } from '@yangcomb/data';
import { schemaPath } from '@yangcomb/yang';
import { layers } from './layers.ts';
import type { Operation } from './operation.ts';
import type { Writer, Writers } from './writers.ts';

/** A writer stands for "all its operations are done", which spares an edge between each pair of operations. */
type Vertex = Operation | Writer;

const isOperation = (vertex: Vertex): vertex is Operation => 'subject' in vertex;

function cycleError(cycle: (ChildPath | Writer)[]): RpcError {
  const names = cycle.map((each) => ('mapping' in each ? `every ${schemaPath(each.mapping.node)}` : each.toString()));
  const mentions = cycle.filter((each) => 'node' in each);
  const message = `these depend on each other, so none can be written first: ${names.join(' -> ')}`;
  return new RpcError('invalid-value', message, { path: mentions[0], mentions });
}

type TargetsOf = (path: ChildPath) => readonly ChildPath[];

/** Refuses a cycle that leads through instances which a commit leaves alone. It could never be written again. */
export function refuseCycles(starts: readonly ChildPath[], targetsOf: TargetsOf, writers: Writers): void {
  function needsOf(path: ChildPath): ChildPath[] {
    const [writer, parent] = [writers.at(path.node), writers.instanceAround(path.parent)];
    const needsParent = writer && parent && !writers.enables(writer, writers.at(parent.node));
    return [...targetsOf(path), ...(needsParent ? [parent] : [])];
  }
  // The map grows while it is walked.
  const reached = new Map(starts.map((path) => [path.id, path]));
  for (const path of reached.values()) for (const need of needsOf(path)) reached.set(need.id, need);
  layers([...reached.values()], (path) => needsOf(path).flatMap(({ id }) => reached.get(id) ?? []), cycleError);
}

export interface Ordered {
  readonly batches: Operation[][];
  /** The operations whose instances an operation's instance needs. */
  readonly needs: (operation: Operation) => Operation[];
}

/** Batches of operations, by the ids of their paths, in the order in which their instances can be created. */
export function inDependencyOrder(
  operations: ReadonlyMap<string, Operation>,
  targetsOf: TargetsOf,
  writers: Writers,
): Ordered {
  const dependencies = new Map<Vertex, Vertex[]>();
  function add(vertex: Vertex | undefined, dependency: Vertex | undefined): void {
    if (!vertex || !dependency) return;
    const others = dependencies.get(vertex);
    if (others) others.push(dependency);
    else dependencies.set(vertex, [dependency]);
  }

  const awaited = new Set(writers.all.flatMap((writer) => writers.predecessorsOf(writer)));
  for (const writer of awaited) for (const predecessor of writers.predecessorsOf(writer)) add(writer, predecessor);
  for (const operation of operations.values()) {
    const { writer, path } = operation.subject;
    for (const { id } of targetsOf(path)) add(operation, operations.get(id));
    for (let above = writers.instanceAround(path.parent); above; above = writers.instanceAround(above.parent)) {
      if (writers.enables(writer, writers.at(above.node))) add(operations.get(above.id), operation);
      else add(operation, operations.get(above.id));
    }
    for (const predecessor of writers.predecessorsOf(writer)) add(operation, predecessor);
    if (awaited.has(writer)) add(writer, operation);
  }

  const batches = layers<Vertex>(
    [...operations.values(), ...awaited],
    (vertex) => dependencies.get(vertex) ?? [],
    (cycle) => cycleError(cycle.map((each) => (isOperation(each) ? each.subject.path : each))),
  )
    .map((layer) => layer.filter(isOperation))
    .filter((batch) => batch.length > 0);
  return { batches, needs: (operation) => dependencies.get(operation)?.filter(isOperation) ?? [] };
}
