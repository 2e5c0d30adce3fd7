import type { WriteContext } from '@yangcomb/core';
import type { Command } from '../vty/command.ts';
import type { Daemon } from '../vty/daemon.ts';
import type { Section } from './running-config.ts';

/** For each setting, by its keywords, the command that gives it its value. They run in this order. */
export type Commands = ReadonlyMap<Command, Command>;

/**
 * The commands of one call of a writer. A failure or a rollback puts back the lines that the daemon had, which may say
 * more than the model can.
 */
export class Changes {
  private readonly undos: (() => Promise<void>)[] = [];

  constructor(
    private readonly daemon: Daemon,
    private readonly context: WriteContext,
  ) {
    context.undoWith(async () => {
      for (const undo of this.undos) await undo();
    });
  }

  /** `section` is the heading to run them under, if any. */
  async run(section: readonly Command[], command: Command, opposite: Command): Promise<void> {
    await this.daemon.configure(...section, command);
    const undo = (): Promise<void> => this.daemon.configure(...section, opposite);
    this.undos.unshift(undo);
    this.context.onFailure(undo);
  }

  /** Runs only the commands that differ, so a line that the model cannot express stays until its setting changes. */
  async converge(heading: Command, section: Section, present: Commands, wanted: Commands): Promise<void> {
    for (const [keywords, command] of wanted) {
      const old = present.get(keywords);
      if (old && old !== command) await this.run([heading], command, section.find(keywords) ?? old);
    }
  }
}
