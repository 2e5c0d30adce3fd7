import { definePlugin } from '@yangcomb/core';
import { AccessControl, Logins } from '@yangcomb/core/host';
import { Audit } from './audit.ts';
import { ietfNetconfAcmModule, nacm } from './generated/model.ts';
import { Doorkeeper } from './logins/doorkeeper.ts';
import { LocalUsers } from './logins/local-users.ts';
import { counterReaders, Denials } from './nacm/denials.ts';
import { Nacm } from './nacm/nacm.ts';
import { accessSettings } from './settings.ts';
import { userCommands } from './users/commands.ts';
import { UserFile } from './users/user-file.ts';

export const accessModule = definePlugin({
  name: 'access',
  yang: [ietfNetconfAcmModule],
  storedOnly: [nacm],
  settings: accessSettings,
  readers: counterReaders,
  listeners: [Audit],
  services: [UserFile, LocalUsers, Denials],
  commands: [userCommands],
  bindings(bind) {
    bind(Logins).to(Doorkeeper).inSingletonScope();
    bind(AccessControl).to(Nacm).inSingletonScope();
  },
});
