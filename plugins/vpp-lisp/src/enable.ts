import type { WriteContext, WriterCustomizer } from '@yangcomb/core';
import { Vpp } from '@yangcomb/vpp';
import { lispEnableDisable, showLispStatus } from '@yangcomb/vpp/api';
import { inject, injectable } from 'inversify';
import { lisp, type Lisp } from './generated/model.ts';
import { removeStrayMapping } from './new-set.ts';
import { features } from './subtables.ts';

@injectable()
export class LispWriter implements WriterCustomizer<Lisp> {
  readonly path = lisp;
  readonly unsupported = [features.transportProtocol];
  readonly isShared = true;

  constructor(@inject(Vpp) private readonly vpp: Vpp) {}

  create({ enable = false }: Lisp, context: WriteContext): Promise<void> {
    return this.turn(enable, context);
  }

  /** To disable it is to delete it, which waits until all that is inside has gone. */
  canUpdate(_before: Lisp, after: Lisp): boolean {
    return after.enable === true;
  }

  update(_before: Lisp, after: Lisp, context: WriteContext): Promise<void> {
    return this.create(after, context);
  }

  delete(_value: Lisp, context: WriteContext): Promise<void> {
    return this.turn(false, context);
  }

  /** Enabled twice, VPP would keep LISP's interfaces and default routes after it is disabled. */
  private async turn(isEnable: boolean, context: WriteContext): Promise<void> {
    const { isLispEnabled } = await this.vpp.call(showLispStatus);
    if (isLispEnabled) await removeStrayMapping(this.vpp);
    if (isLispEnabled !== isEnable) await this.vpp.call(lispEnableDisable, { isEnable });
    // Each time lets go of the interfaces once, and an agent that was killed while changing roles has left two holds.
    if (isLispEnabled && !isEnable) {
      context.onFailure(() => this.vpp.call(lispEnableDisable, { isEnable: true }));
      await this.vpp.call(lispEnableDisable, { isEnable });
    }
    context.undoWith((undo) => this.turn(isLispEnabled, undo));
  }
}
