import { RpcError } from '@yangcomb/data';
import { schemaPath } from '@yangcomb/yang';
import { layers } from './layers.ts';
import type { Operation } from './operation.ts';
import type { Subject } from './subject.ts';
import type { Writer, Writers } from './writers.ts';

/** A writer stands for "all its operations are done", which spares an edge between each pair of operations. */
type Vertex = Operation | Writer;

const isOperation = (vertex: Vertex): vertex is Operation => 'subject' in vertex;

function cycleError(cycle: Vertex[]): RpcError {
  const names = cycle.map((each) =>
    isOperation(each) ? each.subject.path.toString() : `every ${schemaPath(each.mapping.node)}`,
  );
  const message = `these depend on each other, so none can be written first: ${names.join(' -> ')}`;
  return new RpcError('invalid-value', message, { path: cycle.find(isOperation)?.subject.path });
}

export interface Ordered {
  readonly batches: Operation[][];
  /** The operations whose instances an operation's instance needs. */
  readonly needs: (operation: Operation) => Operation[];
}

/** Batches of operations, by the ids of their paths, in the order in which their instances can be created. */
export function inDependencyOrder(
  operations: ReadonlyMap<string, Operation>,
  targetsOf: (subject: Subject) => readonly string[],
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
  for (const operation of operations.values()) {
    const { writer, path } = operation.subject;
    for (const id of targetsOf(operation.subject)) add(operation, operations.get(id));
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
    cycleError,
  )
    .map((layer) => layer.filter(isOperation))
    .filter((batch) => batch.length > 0);
  return { batches, needs: (operation) => dependencies.get(operation)?.filter(isOperation) ?? [] };
}
