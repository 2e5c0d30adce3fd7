import type { Command } from '../vty/command.ts';
import { addressesOf, contains, type Link } from '../zebra/host.ts';

/** The lines under one heading of `show running-config`. FRR prints them as the commands that it would take back. */
export class Section {
  constructor(readonly lines: readonly Command[] = []) {}

  has(line: string): boolean {
    return this.lines.includes(line as Command);
  }

  /** The first line that starts with these whole words. */
  find(keywords: string): Command | undefined {
    return this.lines.find((line) => `${line} `.startsWith(`${keywords} `));
  }

  /** The first group of each line that matches. */
  all(pattern: RegExp): string[] {
    return this.lines.flatMap((line) => pattern.exec(line)?.[1] ?? []);
  }
}

/** What ripd or ripngd has, in the default VRF. The text is complete, which the daemons' JSON is not. */
export class RunningConfig {
  /** Empty unless `hasRouter`. */
  readonly router: Section;
  readonly hasRouter: boolean;
  private readonly sections = new Map<string, Command[]>();

  constructor(text: string, routerHeading: string) {
    let lines: Command[] = [];
    for (const line of text.split('\n')) {
      if (line.startsWith(' ')) lines.push(line.trim() as Command);
      else if (line !== '!') this.sections.set(line, (lines = []));
    }
    this.router = new Section(this.sections.get(routerHeading));
    this.hasRouter = this.sections.has(routerHeading);
  }

  interface(name: string): Section {
    return new Section(this.sections.get(`interface ${name}`));
  }

  /** Those for which there is `network NAME`. */
  get namedInterfaces(): string[] {
    return this.router.all(/^network ([^/]+)$/);
  }

  /** `network PREFIX` turns RIP on wherever an address is in the prefix. */
  get networks(): string[] {
    return this.router.all(/^network (\S+\/\d+)$/);
  }

  get neighbors(): string[] {
    return this.router.all(/^neighbor (\S+)$/);
  }

  get isPassiveByDefault(): boolean {
    return this.router.has('passive-interface default');
  }

  networkOver(link: Link): string | undefined {
    const addresses = [...addressesOf(link, 'ipv4'), ...addressesOf(link, 'ipv6')];
    return this.networks.find((network) => addresses.some((address) => contains(network, address)));
  }
}
