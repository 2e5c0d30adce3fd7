import { Branch, InstancePath } from '@yangcomb/data';
import { quote } from '@yangcomb/yang';
import type { Action, Command } from './commands/command.ts';
import { builtInCommands } from './commands/index.ts';
import { commandOf } from './commands/operations.ts';
import type { Agent } from './connection/agent.ts';
import type { AskSecret } from './connection/credentials.ts';
import type { Extensions } from './connection/extensions.ts';
import { Commits } from './draft/commits.ts';
import { Draft } from './draft/draft.ts';
import { ifAllowed } from './failure.ts';
import type { Environment } from './surroundings.ts';
import type { Model, Source } from './syntax/model.ts';
import type { Words } from './syntax/words.ts';
import type { Output } from './terminal/output.ts';
import type { Watch } from './watch.ts';

/** One operator's dealings with an agent, whether they are typed or come from a script. */
export class Shell {
  readonly model: Model;
  readonly draft: Draft;
  readonly commits: Commits;
  readonly commands = [...builtInCommands];
  /** The level from which paths start. */
  here: InstancePath;
  watch: Watch | undefined;
  /** Only a terminal has it. */
  askSecret: AskSecret | undefined;
  isLeaving = false;

  constructor(
    readonly agent: Agent,
    /** Undefined if the user is denied them. */
    readonly extensions: Extensions | undefined,
    readonly output: Output,
    readonly env: Environment,
  ) {
    const { schema } = agent;
    this.model = { schema, translators: extensions?.translators ?? new Map(), peek: this.peek.bind(this) };
    this.draft = new Draft(agent);
    this.commits = new Commits(agent, this.draft);
    this.here = InstancePath.root(schema);
    if (!extensions) output.warn("you are denied the plugins' commands and translators: values are stored as typed");
    for (const added of extensions?.commands ?? []) {
      if (!this.commands.some(({ word }) => word === added.name)) this.commands.push(commandOf(added));
      else output.warn(`a plugin's command ${quote(added.name)} is hidden by ours; use "rpc ${added.rpc.name}"`);
    }
  }

  get isInteractive(): boolean {
    return this.askSecret !== undefined;
  }

  /** Reads a whole line. Nothing happens until its action is called. */
  parse(words: Words, commands: readonly Command[] = this.commands): Action {
    if (!words.has(() => commands) && words.isBlank) return () => undefined;
    const action = words.choose(commands === this.commands ? 'a command' : 'an edit', commands).parse(words, this);
    words.end();
    return action;
  }

  private async peek(source: Source, path: InstancePath): Promise<Branch> {
    if (source === 'state') return (await ifAllowed(this.agent.readState(path))) ?? new Branch(this.agent.schema);
    await this.draft.prepare();
    return this.draft.tree;
  }
}
