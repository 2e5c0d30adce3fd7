// The shell commands that the deb and the rpm share. Of a package.json, only the checked name gets into them.
import type { App } from '../app/assemble.ts';

/** VPP gives its socket to this group. It is made here if need be, since VPP may be installed later. */
const joinVpp = (name: string): string => `
getent group vpp >/dev/null || groupadd --system vpp
usermod --append --groups vpp ${name}`;

/** An account with another home is somebody else's, and the service must not get its rights. */
export const addUser = ({ product: { name }, usesVpp }: App): string => `if ! getent passwd ${name} >/dev/null; then
  getent group ${name} >/dev/null || groupadd --system ${name}
  useradd --system --gid ${name} --home-dir /var/lib/${name} --no-create-home --shell /usr/sbin/nologin ${name}
elif [ "$(getent passwd ${name} | cut -d: -f6)" != /var/lib/${name} ]; then
  echo "the user ${name} exists, and is not this service's: its home is not /var/lib/${name}" >&2
  exit 1
fi${usesVpp ? joinVpp(name) : ''}`;

/** No package owns the folder, so no package manager removes it. */
export const addDataFolder = (name: string): string =>
  `[ -d /var/lib/${name} ] || install -d -m 0700 -o ${name} -g ${name} /var/lib/${name}`;

const systemctl = (args: string): string => `if [ -d /run/systemd/system ]; then systemctl ${args} || true; fi`;

export const reloadUnits = systemctl('daemon-reload');

export const restartIfRunning = (name: string): string => systemctl(`try-restart ${name}.service`);

export const stopAndDisable = (name: string): string => `${systemctl(`stop ${name}.service`)}
systemctl --no-reload disable ${name}.service >/dev/null 2>&1 || true`;
