import type { WriterCustomizer } from '@yangcomb/core';
import { Vpp } from '@yangcomb/vpp';
import { lispAddDelMapResolver, lispAddDelMapServer } from '@yangcomb/vpp/api';
import { inject, injectable } from 'inversify';
import type { MapResolver as Peer } from './generated/model.ts';
import { features, type WriterClass } from './subtables.ts';

function peerWriter(path: WriterCustomizer<Peer>['path'], message: typeof lispAddDelMapServer): WriterClass<Peer> {
  @injectable()
  class PeerWriter implements WriterCustomizer<Peer> {
    readonly path = path;

    constructor(@inject(Vpp) private readonly vpp: Vpp) {}

    async create({ ipAddress }: Peer): Promise<void> {
      await this.vpp.call(message, { ipAddress });
    }

    async delete({ ipAddress }: Peer): Promise<void> {
      await this.vpp.call(message, { ipAddress, isAdd: false });
    }
  }
  return PeerWriter;
}

export const peerWriters = [
  peerWriter(features.mapResolvers.mapResolver, lispAddDelMapResolver),
  peerWriter(features.mapServers.mapServer, lispAddDelMapServer),
];
