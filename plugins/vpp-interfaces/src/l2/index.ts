import type { Part } from '../part.ts';
import { BridgeDomainNames } from './bridge-domain-names.ts';
import { BridgeDomainReader, BridgeDomainStateReader } from './bridge-domain-readers.ts';
import { BridgeDomainWriter } from './bridge-domain-writer.ts';
import { MembershipReader, MembershipWriter } from './membership.ts';

export const l2Part: Part = {
  writers: [BridgeDomainWriter, MembershipWriter],
  readers: [BridgeDomainReader, BridgeDomainStateReader, MembershipReader],
  initializers: [BridgeDomainReader, MembershipReader],
  services: [BridgeDomainNames],
};
