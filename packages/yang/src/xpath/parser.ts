import { splitName } from '../syntax/statement.ts';
import { axisNames, errorAt, nodeTypes } from './expression.ts';
import type { Arithmetic, AxisName, Chain, Comparison, Expression, NodeTest, Step } from './expression.ts';
import { type Token, tokenAt } from './lexer.ts';
import type { XPathError } from './model.ts';

/** Parsing, compiling and evaluating all recurse once for each level of brackets. */
const maxDepth = 64;

/** From the loosest to the tightest. */
const precedence: readonly (readonly (Comparison | Arithmetic)[])[] = [
  ['=', '!='],
  ['<', '<=', '>', '>='],
  ['+', '-'],
  ['*', 'div', 'mod'],
];

const anyNode = (axis: AxisName): Step => ({ axis, test: { kind: 'node' }, predicates: [] });

export const parseXPath = (text: string): Expression => new Parser(text).whole();

class Parser {
  private token: Token;
  private next: Token;
  private depth = 0;

  constructor(private readonly text: string) {
    this.token = tokenAt(text, 0);
    this.next = this.after(this.token);
  }

  whole(): Expression {
    const expression = this.expression();
    if (this.token.kind !== 'end') throw this.expected('an operator');
    return expression;
  }

  private expression(): Expression {
    if (this.depth++ > maxDepth) throw errorAt(this.token.offset, `more than ${maxDepth} levels of nesting`);
    const expression = this.joined('or', 'or', () => this.joined('and', 'and', () => this.chain(0)));
    this.depth--;
    return expression;
  }

  private joined(kind: 'or' | 'and' | 'union', separator: string, operand: () => Expression): Expression {
    const first = operand();
    const operands = [first];
    while (this.accept(separator)) operands.push(operand());
    return operands.length === 1 ? first : { kind, operands, offset: first.offset };
  }

  private chain(level: number): Expression {
    const operators = precedence[level];
    if (!operators) return this.unary();
    const first = this.chain(level + 1);
    const rest: Chain['rest'][number][] = [];
    for (let operator; (operator = this.accept(...operators));) rest.push({ operator, operand: this.chain(level + 1) });
    return rest.length === 0 ? first : { kind: 'chain', first, rest, offset: first.offset };
  }

  private unary(): Expression {
    const { offset } = this.token;
    let signs = 0;
    while (this.accept('-')) signs++;
    const operand = this.joined('union', '|', () => this.path());
    if (signs === 0) return operand;
    // An even number of signs still converts to a number.
    const negation: Expression = { kind: 'negation', operand, offset };
    return signs % 2 === 1 ? negation : { kind: 'negation', operand: negation, offset };
  }

  private path(): Expression {
    const { offset, text } = this.token;
    if (text === '/' && !startsStep(this.next)) {
      this.advance();
      return { kind: 'path', start: 'root', steps: [], offset };
    }
    if (text === '/' || text === '//') return { kind: 'path', start: 'root', steps: this.steps(), offset };
    if (startsStep(this.token) && !this.atCall()) {
      return { kind: 'path', start: 'context', steps: [this.step(), ...this.steps()], offset };
    }
    const source = this.primary();
    const predicates = this.predicates();
    const start: Expression = predicates.length === 0 ? source : { kind: 'filter', source, predicates, offset };
    const steps = this.steps();
    return steps.length === 0 ? start : { kind: 'path', start, steps, offset };
  }

  private primary(): Expression {
    const { kind, text, offset } = this.token;
    if (text === '$') throw errorAt(offset, 'YANG has no variables, found "$"');
    if (this.accept('(')) return this.closedBy(')', this.expression());
    if (kind !== 'number' && kind !== 'literal' && kind !== 'name') throw this.expected('an expression');
    this.advance();
    if (kind === 'name') return { kind: 'call', name: text, args: this.args(), offset };
    return { kind: 'constant', value: kind === 'number' ? Number(text) : text.slice(1, -1), offset };
  }

  private args(): Expression[] {
    this.advance();
    if (this.accept(')')) return [];
    const args = [this.expression()];
    while (this.accept(',')) args.push(this.expression());
    return this.closedBy(')', args);
  }

  private steps(): Step[] {
    const steps: Step[] = [];
    for (let separator; (separator = this.accept('/', '//'));) {
      if (separator === '//') steps.push(anyNode('descendant-or-self'));
      steps.push(this.step());
    }
    return steps;
  }

  private step(): Step {
    if (this.accept('.')) return anyNode('self');
    if (this.accept('..')) return anyNode('parent');
    return { axis: this.axis(), test: this.nodeTest(), predicates: this.predicates() };
  }

  private axis(): AxisName {
    if (this.accept('@')) return 'attribute';
    if (this.next.text !== '::') return 'child';
    const axis = this.accept(...axisNames);
    if (!axis) throw this.expected('an axis');
    this.advance();
    return axis;
  }

  private nodeTest(): NodeTest {
    const { kind, text, offset } = this.token;
    if (kind !== 'name' || this.atCall()) throw this.expected('a node name');
    const type = this.next.text === '(' ? this.accept(...nodeTypes) : undefined;
    this.advance();
    if (type) {
      if (type === 'processing-instruction' && this.token.kind === 'literal') this.advance();
      return this.closedBy(')', { kind: type });
    }
    const [prefix, name] = splitName(text);
    return { kind: 'name', prefix, name, offset };
  }

  private predicates(): Expression[] {
    const predicates: Expression[] = [];
    while (this.accept('[')) predicates.push(this.closedBy(']', this.expression()));
    return predicates;
  }

  private atCall(): boolean {
    return this.token.kind === 'name' && this.next.text === '(' && !nodeTypes.some((type) => type === this.token.text);
  }

  private closedBy<Content>(bracket: string, content: Content): Content {
    if (!this.accept(bracket)) throw this.expected(`"${bracket}"`);
    return content;
  }

  private accept<Text extends string>(...texts: readonly Text[]): Text | undefined {
    const found = texts.find((text) => text === this.token.text);
    if (found) this.advance();
    return found;
  }

  private advance(): void {
    this.token = this.next;
    this.next = this.after(this.token);
  }

  private after(token: Token): Token {
    return tokenAt(this.text, token.offset + token.text.length);
  }

  private expected(what: string): XPathError {
    const { kind, text, offset } = this.token;
    return errorAt(offset, `expected ${what}, found ${kind === 'end' ? 'the end' : JSON.stringify(text)}`);
  }
}

const startsStep = ({ kind, text }: Token): boolean => kind === 'name' || text === '.' || text === '..' || text === '@';
