import type { ReaderCustomizer } from '@yangcomb/core';
import { Vpp } from '@yangcomb/vpp';
import { controlPing, showVersion } from '@yangcomb/vpp/api';
import { inject, injectable } from 'inversify';
import { vppState, type Version } from './generated/model.ts';

@injectable()
export class VersionReader implements ReaderCustomizer<Version> {
  readonly path = vppState.version;

  constructor(@inject(Vpp) private readonly vpp: Vpp) {}

  async read(): Promise<Version> {
    const [{ program, version, buildDate, buildDirectory }, { vpePid }] = await Promise.all([
      this.vpp.call(showVersion),
      this.vpp.call(controlPing),
    ]);
    return { name: program, branch: version, buildDate, buildDirectory, pid: vpePid };
  }
}
