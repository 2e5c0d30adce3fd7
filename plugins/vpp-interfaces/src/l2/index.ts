import type { Part } from '../part.ts';
import { arpTerminationReader, arpTerminationStateReader, ArpTerminationWriter } from './arp-termination.ts';
import { BridgeDomainNames } from './bridge-domain-names.ts';
import {
  BridgeDomainReader,
  BridgeDomainsInitializer,
  BridgeDomainsReader,
  BridgeDomainStateReader,
} from './bridge-domain-readers.ts';
import { BridgeDomainWriter } from './bridge-domain-writer.ts';
import { InterfaceL2Reader } from './interconnection-reader.ts';
import { InterfaceL2Writer } from './interconnection-writer.ts';
import { l2FibInitializer, l2FibReaders } from './l2-fib-readers.ts';
import { L2FibWriter } from './l2-fib-writer.ts';
import { PortModes } from './port-modes.ts';
import { SpanReader, SpanWriter } from './span.ts';

const inBothRoles = [InterfaceL2Reader, arpTerminationReader, SpanReader];

export const l2Part: Part = {
  writers: [BridgeDomainWriter, InterfaceL2Writer, L2FibWriter, ArpTerminationWriter, SpanWriter],
  readers: [
    ...inBothRoles,
    BridgeDomainsReader,
    BridgeDomainReader,
    BridgeDomainStateReader,
    arpTerminationStateReader,
    ...l2FibReaders,
  ],
  initializers: [...inBothRoles, BridgeDomainsInitializer, l2FibInitializer],
  services: [BridgeDomainNames, PortModes],
};
