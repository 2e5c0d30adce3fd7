import { asBoolean, asNumber, asString } from './conversions.ts';
import {
  type Context,
  type Evaluate,
  type Evaluator,
  type NodeSet,
  type Operand,
  requireNodeSet,
} from './evaluator.ts';
import { type Call, errorAt } from './expression.ts';
import type { XPathScope } from './model.ts';

/** Checks one call of a function, and binds its arguments. */
export type XPathFunction = (call: Call, args: readonly Operand[], scope: XPathScope) => Evaluator;

/** Converts an argument; it gets undefined for one that the call leaves out. */
interface Parameter<Value> {
  readonly optional: boolean;
  bind(argument: Operand | undefined): Evaluate<Value>;
}

type Bound<Values> = { [Index in keyof Values]: Parameter<Values[Index]> };

interface Results {
  'node-set': NodeSet;
  string: string;
  number: number;
  boolean: boolean;
}

const contextNode: Evaluate<NodeSet> = ({ node }) => [node];

function converted<Value>(convert: (value: ReturnType<Evaluate>) => Value): Parameter<Value> {
  return {
    optional: false,
    bind: (argument) => (context) => convert((argument?.evaluate ?? contextNode)(context)),
  };
}

export const string = converted(asString);
export const number = converted(asNumber);
export const boolean = converted(asBoolean);
export const nodeSet: Parameter<NodeSet> = {
  optional: false,
  bind: (argument) => (argument ? requireNodeSet(argument) : contextNode),
};

export const orContextNode = <Value>(parameter: Parameter<Value>): Parameter<Value> => ({
  ...parameter,
  optional: true,
});

export const optional = <Value>(parameter: Parameter<Value>): Parameter<Value | undefined> => ({
  optional: true,
  bind: (argument) => (argument ? parameter.bind(argument) : () => undefined),
});

export function checkArity({ name, args, offset }: Call, least: number, most: number): void {
  if (args.length >= least && args.length <= most) return;
  const range = least === most ? `${least}` : `${least} or ${most === Infinity ? 'more' : most}`;
  throw errorAt(offset, `${name}() takes ${range} argument${range === '1' ? '' : 's'}, found ${args.length}`);
}

/** A function from its result type, its parameters, and a body that gets the converted arguments. */
export function define<Type extends keyof Results, const Values extends unknown[]>(
  type: Type,
  parameters: Bound<Values>,
  body: (values: Values, context: Context, scope: XPathScope) => Results[Type],
): XPathFunction {
  const list: readonly Parameter<unknown>[] = parameters;
  const least = list.filter((parameter) => !parameter.optional).length;
  return (call, args, scope) => {
    checkArity(call, least, list.length);
    const bound = list.map((parameter, index) => parameter.bind(args[index]));
    const evaluate: Evaluate = (context) => body(bound.map((value) => value(context)) as Values, context, scope);
    return { type, evaluate } as Evaluator;
  };
}
