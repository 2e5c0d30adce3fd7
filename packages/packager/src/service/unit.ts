import type { App } from '../app/assemble.ts';

/** The name follows the description, so that a backslash cannot end the line and join the next one to it. */
export const unit = ({ product: { name, description }, usesVpp }: App): string => `[Unit]
Description=${description.replaceAll('%', '%%')} (${name})
After=network.target${usesVpp ? ' vpp.service' : ''}

[Service]
# The user's other groups, such as vpp, apply too. SupplementaryGroups= would fail where the group is missing.
User=${name}
Group=${name}
# Root may have imported a configuration, or restored a backup.
ExecStartPre=+/bin/chown -R -P --from=root ${name}:${name} /var/lib/${name}
ExecStart=/usr/bin/${name} start
Restart=on-failure
RestartSec=2
StateDirectory=${name}
StateDirectoryMode=0700
WorkingDirectory=/var/lib/${name}
UMask=0077

# MemoryDenyWriteExecute= is left out: Node compiles JavaScript as it runs.
CapabilityBoundingSet=
LockPersonality=yes
NoNewPrivileges=yes
PrivateDevices=yes
PrivateTmp=yes
ProtectClock=yes
ProtectControlGroups=yes
ProtectHome=yes
ProtectHostname=yes
ProtectKernelLogs=yes
ProtectKernelModules=yes
ProtectKernelTunables=yes
ProtectProc=invisible
ProtectSystem=strict
RemoveIPC=yes
RestrictAddressFamilies=AF_UNIX AF_INET AF_INET6 AF_NETLINK
RestrictNamespaces=yes
RestrictRealtime=yes
RestrictSUIDSGID=yes
SystemCallArchitectures=native
SystemCallFilter=@system-service
SystemCallFilter=~@privileged
# Node probes for calls that it can do without, and must not be killed for it.
SystemCallErrorNumber=EPERM

[Install]
WantedBy=multi-user.target
`;
