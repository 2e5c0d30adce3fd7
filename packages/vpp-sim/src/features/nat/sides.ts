import { Retval } from '@yangcomb/vpp';
import * as api from '@yangcomb/vpp/api';
import type { Interface } from '../../state/interfaces.ts';
import { Pool } from '../../state/pool.ts';
import { isDisabled, type Part } from './part.ts';

const { inside, outside } = api.NatConfigFlags;

interface Member {
  readonly index: number;
  readonly swIfIndex: number;
  flags: number;
}

/** Interfaces, in the order of their places in a pool. */
class Members {
  readonly #pool = new Pool<Member>();
  readonly #byPort = new Map<Interface, Member>();

  get(port: Interface): Member | undefined {
    return this.#byPort.get(port);
  }

  add(port: Interface): Member {
    const member = { index: this.#pool.nextIndex, swIfIndex: port.index, flags: 0 };
    this.#pool.add(member);
    this.#byPort.set(port, member);
    return member;
  }

  delete(port: Interface): boolean {
    const member = this.get(port);
    if (member) this.#pool.delete(member.index);
    return this.#byPort.delete(port);
  }

  all(): Member[] {
    return this.#pool.all();
  }
}

export const sides: Part = (handle, { interfaces }, settings) => {
  let [plain, outputs] = [new Members(), new Members()];

  interfaces.on('deleted', (port) => {
    plain.delete(port);
    outputs.delete(port);
  });

  function withPort(swIfIndex: number, change: (port: Interface) => number): { retval: number } {
    const port = interfaces.get(swIfIndex);
    if (!port) return { retval: Retval.INVALID_SW_IF_INDEX };
    return { retval: isDisabled(settings) ? Retval.UNSUPPORTED : change(port) };
  }

  handle.call(api.nat44InterfaceAddDelFeature, ({ swIfIndex, flags, isAdd }) =>
    withPort(swIfIndex, (port) => {
      const side = flags & inside || outside;
      const member = plain.get(port);
      if (isAdd && outputs.get(port)) return Retval.VALUE_EXIST;
      if (isAdd) (member ?? plain.add(port)).flags |= side;
      else if (member?.flags === (inside | outside)) member.flags &= ~side;
      // An interface with one side leaves, whichever side the request names.
      else if (!plain.delete(port)) return Retval.NO_SUCH_ENTRY;
      return 0;
    }),
  );

  handle.call(api.nat44EdAddDelOutputInterface, ({ swIfIndex, isAdd }) =>
    withPort(swIfIndex, (port) => {
      if (!isAdd) return outputs.delete(port) ? 0 : Retval.NO_SUCH_ENTRY;
      if (plain.get(port) ?? outputs.get(port)) return Retval.VALUE_EXIST;
      outputs.add(port);
      return 0;
    }),
  );

  handle.dump(api.nat44InterfaceDump, () => plain.all());
  handle.dump(api.nat44EdOutputInterfaceGet, () => outputs.all());

  return () => void ([plain, outputs] = [new Members(), new Members()]);
};
