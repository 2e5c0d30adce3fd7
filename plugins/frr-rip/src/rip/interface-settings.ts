import { RpcError } from '@yangcomb/core';
import { ietfKeyChainIdentities as algorithms } from '../generated/model.ts';
import type { Authentication, InterfacesInterface } from '../generated/model.ts';
import { asPrinted, cli, keyKeywords, negated, toggled, word, type Command } from '../vty/command.ts';
import type { Changes, Commands } from './changes.ts';
import type { RipDaemon } from './daemons.ts';
import type { RunningConfig, Section } from './running-config.ts';

export type InterfaceSettings = Pick<InterfacesInterface, 'interface' | 'authentication' | 'passive' | 'splitHorizon'>;

const modeKeywords = cli`ip rip authentication mode`;

const usesKeyChain = (section: Section): boolean => section.find('ip rip authentication key-chain') !== undefined;

function keyIn(section: Section): Authentication {
  const [key] = section.all(/^ip rip authentication string (\S+)$/);
  return key ? { key } : {};
}

/** A key without a mode has no effect. */
function authenticationIn(section: Section): Authentication | undefined {
  const [mode] = section.all(/^ip rip authentication mode (\S+)/);
  if (!mode || usesKeyChain(section)) return undefined;
  return { cryptoAlgorithm: mode === 'md5' ? algorithms.md5 : algorithms.cleartext, ...keyIn(section) };
}

function splitHorizonIn(section: Section, { protocol }: RipDaemon): InterfaceSettings['splitHorizon'] {
  if (section.has(`no ${protocol} split-horizon`)) return 'disabled';
  return section.has(`${protocol} split-horizon poisoned-reverse`) ? 'poison-reverse' : 'simple';
}

export function interfaceSettingsIn(config: RunningConfig, daemon: RipDaemon, name: string): InterfaceSettings {
  const section = config.interface(name);
  const authentication = authenticationIn(section);
  const isPassive = config.isPassiveByDefault
    ? !config.router.has(`no passive-interface ${name}`)
    : config.router.has(`passive-interface ${name}`);
  return {
    interface: name,
    splitHorizon: splitHorizonIn(section, daemon),
    ...(authentication && { authentication }),
    ...(isPassive && { passive: true }),
  };
}

/** The key is there before the mode and leaves after it, since ripd drops all packets while it has only a mode. */
function authenticationCommands({ key, cryptoAlgorithm }: Authentication, guard: typeof word): [Command, Command][] {
  // Unless told otherwise, ripd sends a length that only its own kind accepts.
  const mode = cryptoAlgorithm === algorithms.md5 ? cli`md5 auth-length rfc` : cli`text`;
  const commands: [Command, Command][] = [
    [keyKeywords, key === undefined ? negated(keyKeywords) : cli`${keyKeywords} ${guard('key', key)}`],
    [modeKeywords, cryptoAlgorithm ? cli`${modeKeywords} ${mode}` : negated(modeKeywords)],
  ];
  return cryptoAlgorithm ? commands : commands.reverse();
}

/** Those under `interface NAME`, and those under the instance. Throws for a value that FRR cannot hold. */
export function interfaceCommands(
  settings: InterfaceSettings,
  { protocol }: RipDaemon,
  guard = word,
): [Commands, Commands] {
  const split = cli`${protocol} split-horizon`;
  const splits = { simple: split, disabled: negated(split), 'poison-reverse': cli`${split} poisoned-reverse` };
  const passive = cli`passive-interface ${guard('interface', settings.interface)}`;
  return [
    new Map([...authenticationCommands(settings.authentication ?? {}, guard), [split, splits[settings.splitHorizon]]]),
    new Map([[passive, toggled(passive, settings.passive === true)]]),
  ];
}

export async function writeInterface(
  daemon: RipDaemon,
  config: RunningConfig,
  wanted: InterfaceSettings,
  changes: Changes,
): Promise<void> {
  const name = word('interface', wanted.interface);
  const section = config.interface(name);
  if (wanted.authentication?.key !== undefined && usesKeyChain(section))
    throw new RpcError('in-use', 'ripd has a key chain for this interface; remove that with vtysh first');
  const present = { authentication: keyIn(section), ...interfaceSettingsIn(config, daemon, name) };
  const [presentOwn, presentInRouter] = interfaceCommands(present, daemon, asPrinted);
  const [own, inRouter] = interfaceCommands(wanted, daemon);
  await changes.converge(cli`interface ${name}`, section, presentOwn, own);
  await changes.converge(daemon.router, config.router, presentInRouter, inRouter);
}
