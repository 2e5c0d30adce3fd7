import { printable } from '@yangcomb/core/host';
import { states, type Outcome, type Rollout } from './rollout.ts';

type Output = Pick<NodeJS.WriteStream, 'write'> & Partial<Pick<NodeJS.WriteStream, 'isTTY' | 'columns'>>;

const barWidth = 20;
const clearLine = '\r\x1b[K';

function tally(rollout: Rollout): string {
  const others = states.filter((state) => state !== 'applied' && rollout.count(state) > 0);
  const counts = others.map((state) => `, ${rollout.count(state)} ${state}`);
  return `${rollout.count('applied')} of ${rollout.size} applied${counts.join('')}`;
}

/** On a terminal, a bar below a line for each agent in trouble. Elsewhere, a line for each outcome. */
export class Progress {
  private readonly hasBar: boolean;

  constructor(private readonly output: Output) {
    this.hasBar = output.isTTY === true && process.env.TERM !== 'dumb';
  }

  say(line: string): void {
    this.output.write(`${this.hasBar ? clearLine : ''}${printable(line)}\n`);
  }

  show(news: readonly Outcome[], rollout: Rollout): void {
    for (const { agent, state, error } of news) {
      if (error !== undefined) this.say(`${agent}: ${state}: ${error}`);
      else if (state === 'applied' ? !this.hasBar : state !== 'waiting') this.say(`${agent}: ${state}`);
    }
    if (!this.hasBar || rollout.size === 0) return;
    const done = '#'.repeat(Math.floor(barWidth * (1 - rollout.count('waiting') / rollout.size)));
    // A line that wraps could not be drawn over. A terminal that does not know its width says 0.
    const { columns = 0 } = this.output;
    this.output.write(clearLine + `[${done.padEnd(barWidth, '.')}] ${tally(rollout)}`.slice(0, (columns || 80) - 1));
  }

  finish(rollout: Rollout): void {
    for (const { agent } of rollout.waiting) this.say(`${agent}: still waiting at the time limit`);
    this.say(rollout.size > 0 ? tally(rollout) : 'no live agent follows these keys; one that starts will apply them');
  }
}
