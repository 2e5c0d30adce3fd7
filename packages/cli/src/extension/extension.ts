import { StartupError, type Awaitable, type Operation, type Path } from '@yangcomb/core';
import { location, quote, type Location } from '@yangcomb/yang';
import { ContainerModule, injectable, multiInject, optional } from 'inversify';

/** A word of the shell that runs an rpc. */
export interface CliCommand {
  readonly name: string;
  readonly help: string;
  readonly rpc: Operation;
  /** The YANG name of an input leaf that takes the rest of the line. Without it, the input is typed as for `rpc`. */
  readonly argument?: string;
}

/** Stands between what an operator types after `set` and what is stored. It runs in the agent. */
export interface CliTranslator {
  /** A leaf that is not a key, or a leaf-list. */
  readonly path: Path;
  /** What to type. */
  readonly help: string;
  /** Keeps the line out of the saved history, and lets the operator type the value unseen. */
  readonly isSecret?: boolean;
  /** Returns the text of the value to store, or throws to refuse. */
  translate(typed: string): Awaitable<string>;
}

export interface CliExtension {
  readonly commands?: readonly CliCommand[];
  readonly translators?: readonly CliTranslator[];
}

const addedExtension = Symbol('cli extension');

/** A module for a distribution. Each shell that connects to it then has these commands and translators too. */
export function extendCli(extension: CliExtension): ContainerModule {
  return new ContainerModule(({ bind }) => {
    bind(addedExtension).toConstantValue(extension);
  });
}

const pathOf = ({ parent, moduleName, name }: Location): string =>
  `${parent ? pathOf(parent) : ''}/${moduleName}:${name}`;

function faultOf({ name, rpc, argument }: CliCommand): string | undefined {
  const { parent, children } = rpc[location];
  const inputs = [...(children.get('input')?.children.values() ?? [])].map((each) => each.name);
  if (!/^[a-z][a-z\d-]*$/.test(name)) return 'its name must be one word in lower case';
  if (parent) return 'it must run an rpc, not an action';
  return argument === undefined || inputs.includes(argument) ? undefined : `its rpc has no input ${quote(argument)}`;
}

@injectable()
export class Extensions {
  readonly commands = new Map<string, CliCommand>();
  /** By path. */
  readonly translators = new Map<string, CliTranslator>();

  constructor(@multiInject(addedExtension) @optional() added: readonly CliExtension[] = []) {
    for (const command of added.flatMap(({ commands = [] }) => commands)) {
      const fault = this.commands.has(command.name) ? 'there is another of that name' : faultOf(command);
      if (fault) throw new StartupError(`cannot add the command ${quote(command.name)} to the CLI: ${fault}`);
      this.commands.set(command.name, command);
    }
    for (const translator of added.flatMap(({ translators = [] }) => translators)) {
      const path = pathOf(translator.path[location]);
      if (this.translators.has(path)) throw new StartupError(`the CLI has two translators for ${path}`);
      this.translators.set(path, translator);
    }
  }
}
