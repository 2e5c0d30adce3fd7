import { applyEdits, Branch, InstancePath } from '@yangcomb/data';
import { quote, Rejection, type DataNode, type MessageNode, type OperationNode } from '@yangcomb/yang';
import type { Schema } from '@yangcomb/yang';
import type { AddedCommand } from '../connection/extensions.ts';
import { Failure } from '../failure.ts';
import { linesOf } from '../render/formats.ts';
import type { Shell } from '../shell.ts';
import { Assignments } from '../syntax/assignments.ts';
import { childOptions, notKey, operationsIn, optionOf } from '../syntax/names.ts';
import { takeKeys } from '../syntax/paths.ts';
import { valueFrom } from '../syntax/values.ts';
import { offered, placeholder, type Offer, type Words } from '../syntax/words.ts';
import type { Action, Command } from './command.ts';
import { takeFormat } from './show.ts';

/** The shell has commands for these, and by hand they would commit or leave behind edits in the shared candidate. */
const protocolModules = /^(ietf-netconf(-nmda|-monitoring)?|notifications|yangcomb-cli)$/;
/** What it takes to clear up after another session. */
const remedies = ['kill-session', 'discard-changes'];

const isProtocol = ({ name, module, qualifiedName }: OperationNode): boolean =>
  (protocolModules.test(module.name) && !remedies.includes(name)) || qualifiedName === 'yangcomb-agent:plan';

const holdsAction = (node: DataNode): boolean =>
  'children' in node && (operationsIn(node).length > 0 || node.dataChildren.some(holdsAction));

const inputOf = ({ children: [input] }: OperationNode): MessageNode => input as MessageNode;

/** An rpc is at hand on every level. An action is named by its path. */
function takeOperation(words: Words, from: InstancePath, shell: Shell): [InstancePath, OperationNode] {
  const { here, model } = shell;
  const { node: parent } = from;
  const rule = (node: DataNode): string | undefined => (holdsAction(node) ? undefined : 'has no action');
  const holders = new Set([...('children' in parent ? [parent] : []), ...(from === here ? [model.schema] : [])]);
  const { node } = words.choose('an operation', [
    ...[...holders]
      .flatMap(operationsIn)
      .map((each) => optionOf(each, isProtocol(each) ? 'is for the shell itself to call' : undefined)),
    ...offered('children' in parent ? childOptions(parent, rule) : []),
  ]);
  if (node.kind === 'rpc') return [InstancePath.root(model.schema), node];
  if (!('slot' in node)) return [from, node];
  const path = takeKeys(words, from, node, { rule, source: 'state' }, model);
  if (path.isCollection) words.take(`a key of ${node.name}`, () => []);
  return takeOperation(words, path, shell);
}

function takeInput(words: Words, operation: OperationNode, { model }: Shell): () => Promise<Branch> {
  const input = inputOf(operation);
  const assignments = new Assignments(words, model, { rule: notKey, mayClimb: true });
  // The input stands in for the root, so that edits can build it.
  const root = InstancePath.root(input as unknown as Schema);
  if (words.has(() => childOptions(input, notKey))) assignments.read(root);
  return async () => applyEdits(new Branch(input), await assignments.edits());
}

function takeArgument(words: Words, { name, rpc, argument }: AddedCommand, { model }: Shell): () => Promise<Branch> {
  const input = inputOf(rpc);
  const leaf = input.dataChildren.find((child) => child.name === argument);
  if (leaf?.kind !== 'leaf') throw new Failure(`the rpc of ${quote(name)} has no leaf ${quote(argument ?? '')}`);
  const offer: Offer = () => [placeholder(leaf.name, leaf.description)];
  const first = words.take(`a value for ${leaf.name}`, offer);
  const rest = [];
  while (words.has(offer)) rest.push(words.take('a word', offer));
  const value = valueFrom(leaf, [first, ...rest].map(({ text }) => text).join(' '), model.schema);
  if (value instanceof Rejection) throw words.mistake(value.message, { ...first, end: (rest.at(-1) ?? first).end });
  return () => Promise.resolve(new Branch(input).with(leaf, value));
}

function invoking(
  words: Words,
  [parent, operation]: [InstancePath, OperationNode],
  input: () => Promise<Branch>,
  { agent, model, output }: Shell,
): Action {
  const format = takeFormat(words, 'tree', 'json', 'xml');
  return async () => {
    const result = await agent.invoke(parent, operation, await input());
    const [text] = result.slots;
    // An output that is one text, such as that of a dataplane's own command, is shown as a text.
    if (!format && typeof text === 'string' && result.schema.dataChildren.length === 1) {
      output.print(text === '' ? [] : text.replace(/\r?\n$/, '').split(/\r?\n/));
    } else {
      output.print(result.isEmpty && !format ? ['Done, with no output.'] : linesOf(result, format ?? 'tree', model));
    }
  };
}

export const rpc: Command = {
  word: 'rpc',
  usage: '[PATH] NAME [INPUT VALUE]... [| FORMAT]',
  help: 'Run an rpc or an action',
  parse(words, shell) {
    const target = takeOperation(words, shell.here, shell);
    return invoking(words, target, takeInput(words, target[1], shell), shell);
  },
};

export const commandOf = (added: AddedCommand): Command => ({
  word: added.name,
  usage: added.argument?.toUpperCase() ?? (inputOf(added.rpc).dataChildren.length > 0 ? '[INPUT VALUE]...' : ''),
  help: added.help,
  parse(words, shell) {
    const input = added.argument === undefined ? takeInput(words, added.rpc, shell) : takeArgument(words, added, shell);
    return invoking(words, [InstancePath.root(shell.model.schema), added.rpc], input, shell);
  },
});
