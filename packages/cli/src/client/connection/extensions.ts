import { isDataNode, type DataNode, type OperationNode } from '@yangcomb/yang';
import { ifAllowed } from '../failure.ts';
import type { Agent } from './agent.ts';
import { childrenNamed, textOf } from './xml.ts';

export interface AddedCommand {
  readonly name: string;
  readonly help: string;
  readonly rpc: OperationNode;
  readonly argument: string | undefined;
}

export interface Translator {
  readonly help: string;
  readonly isSecret: boolean;
  translate(text: string): Promise<string>;
}

export interface Extensions {
  readonly commands: readonly AddedCommand[];
  readonly translators: ReadonlyMap<DataNode, Translator>;
}

function leafAt(path: string, { schema }: Agent): DataNode | undefined {
  let node: DataNode | typeof schema | undefined = schema;
  for (const [, module = '', name = ''] of path.matchAll(/\/([^:]+):([^/]+)/g)) {
    node = node && 'dataChild' in node ? node.dataChild(module, name) : undefined;
  }
  return node && isDataNode(node) && 'type' in node ? node : undefined;
}

/** What the plugins add, but for nodes that a feature or a deviation has removed. Undefined if the user is denied it. */
export async function fetchExtensions(agent: Agent): Promise<Extensions | undefined> {
  const reply = await ifAllowed(agent.callOwn('cli', 'get-extensions'));
  if (!reply) return undefined;

  const commands = childrenNamed(reply, 'command').flatMap((entry) => {
    const [name = '', help = '', rpcName, argument] = ['name', 'help', 'rpc', 'argument'].map((leaf) =>
      textOf(entry, leaf),
    );
    const rpc = agent.schema.children.find(({ qualifiedName }) => qualifiedName === rpcName);
    return rpc?.kind === 'rpc' ? { name, help, rpc, argument } : [];
  });
  const translators = childrenNamed(reply, 'translator').flatMap((entry) => {
    const [path = '', help = '', secret] = ['path', 'help', 'secret'].map((leaf) => textOf(entry, leaf));
    const translate = async (text: string): Promise<string> =>
      textOf(await agent.callOwn('cli', 'translate', { path, text }), 'value') ?? '';
    const leaf = leafAt(path, agent);
    return leaf ? [[leaf, { help, isSecret: secret === 'true', translate }] as const] : [];
  });
  return { commands, translators: new Map(translators) };
}
