import { settingsOf, StartupError, type Command, type CommandGroup } from '@yangcomb/core';
import { printable } from '@yangcomb/core/host';
import { causeOf, quote, readText } from '@yangcomb/yang';
import { accessSettings, userName } from '../settings.ts';
import { newPassword } from './new-password.ts';
import { hashOf } from './passwords.ts';
import { faultAmongKeys, fingerprintOf, publicKeysIn, type PublicKey } from './public-keys.ts';
import { UserFile, type User, type Users } from './user-file.ts';

const say = (line: string): void => console.log(printable(line));

const keysOf = ({ keys }: User): PublicKey[] => publicKeysIn(keys.join('\n'));

function keysIn(file: string): PublicKey[] {
  let text: string;
  try {
    text = readText(file);
  } catch (error) {
    throw new StartupError(causeOf(error));
  }
  const [keys, fault] = [publicKeysIn(text), faultAmongKeys(text)];
  if (fault) throw new StartupError(`${file}: ${fault}`);
  if (keys.length === 0) throw new StartupError(`${file} holds no public key`);
  return keys;
}

const linesOf = (keys: readonly PublicKey[]): string[] => [
  ...new Map(keys.map(({ blob, line }) => [fingerprintOf(blob), line])).values(),
];

function existing(users: Users, name: string): User {
  const user = users.get(name);
  if (!user) throw new StartupError(`there is no user ${quote(name)}; "yangcomb user list" shows them`);
  return user;
}

/** The recovery user exists without being in the file. */
function toChange(users: Users, name: string, recovery: string): User {
  if (name === recovery && !users.has(name)) users.set(name, { name, keys: [] });
  return existing(users, name);
}

function requireNew(users: Users, name: string): void {
  const [fault] = userName.safeParse(name).error?.issues ?? [];
  if (fault) throw new StartupError(`${quote(name)} cannot be a user: ${fault.message}`);
  if (users.has(name)) throw new StartupError(`the user ${quote(name)} exists; "yangcomb user passwd" sets a password`);
}

const commands: Command[] = [
  {
    usage: 'add <name>',
    description: 'add a user, with a password from the terminal or from standard input',
    options: [{ usage: '--key <file>', description: 'with the SSH public keys in this file, and without a password' }],
    async run([name = ''], get, { key }) {
      const file = get(UserFile);
      // Before anybody types a password in vain.
      requireNew(file.read(), name);
      const login =
        typeof key === 'string'
          ? { keys: linesOf(keysIn(key)) }
          : { passwordHash: await hashOf(await newPassword()), keys: [] };
      file.change((users) => {
        requireNew(users, name);
        users.set(name, { name, ...login });
      });
      say(`added ${name} to ${file.path}`);
    },
  },
  {
    usage: 'passwd <name>',
    description: "set a user's password",
    async run([name = ''], get) {
      const [file, { user: recovery }] = [get(UserFile), get(settingsOf(accessSettings))];
      toChange(file.read(), name, recovery);
      const passwordHash = await hashOf(await newPassword());
      file.change((users) => (toChange(users, name, recovery).passwordHash = passwordHash));
      say(`set the password of ${name} in ${file.path}`);
    },
  },
  {
    usage: 'add-key <name> <file>',
    description: 'let a user log in with the SSH public keys in a file',
    run([name = '', file = ''], get) {
      const keys = keysIn(file);
      get(UserFile).change((users) => {
        const user = toChange(users, name, get(settingsOf(accessSettings)).user);
        user.keys = linesOf([...keysOf(user), ...keys]);
      });
      for (const { blob } of keys) say(`added ${fingerprintOf(blob)} to ${name}`);
    },
  },
  {
    usage: 'remove-key <name> <fingerprint>',
    description: 'take a key from a user',
    run([name = '', fingerprint = ''], get) {
      get(UserFile).change((users) => {
        const user = toChange(users, name, get(settingsOf(accessSettings)).user);
        const kept = keysOf(user).filter(({ blob }) => fingerprintOf(blob) !== fingerprint);
        if (kept.length === keysOf(user).length) throw new StartupError(`${name} has no key ${fingerprint}`);
        user.keys = linesOf(kept);
      });
      say(`removed ${fingerprint} from ${name}`);
    },
  },
  {
    usage: 'remove <name>',
    description: 'remove a user',
    run([name = ''], get) {
      const { user: recovery } = get(settingsOf(accessSettings));
      get(UserFile).change((users) => users.delete(toChange(users, name, recovery).name));
      say(
        name === recovery
          ? `${name} stays as the recovery user, who now logs in only as the settings under "access" say`
          : `removed ${name}`,
      );
    },
  },
  {
    usage: 'list',
    description: 'list the users, and how each can log in',
    run(_, get) {
      const [users, { user: recovery }] = [get(UserFile).read(), get(settingsOf(accessSettings))];
      for (const user of new Map<string, User>([[recovery, { name: recovery, keys: [] }], ...users]).values()) {
        const password = user.passwordHash
          ? 'password'
          : user.name === recovery
            ? 'password of the settings'
            : 'no password';
        say(`${user.name}: ${password}${user.name === recovery ? '; recovery user' : ''}`);
        for (const { blob, line } of keysOf(user)) say(`  ${fingerprintOf(blob)} ${line.replace(/ \S+/, '')}`);
      }
    },
  },
];

export const userCommands: CommandGroup = {
  usage: 'user',
  description: 'manage who may log in; a running agent follows at once',
  commands: commands.map((command) => ({ ...command, hasSettings: true })),
};
