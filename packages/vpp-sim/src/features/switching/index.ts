import type { Feature } from '../../feature.ts';
import { bridgeDomains } from './bridge-domains.ts';
import { l2Fib } from './l2-fib.ts';
import { l2Modes } from './l2-modes.ts';
import { span } from './span.ts';
import { subInterfaces } from './sub-interfaces.ts';
import { tagRewrite } from './tag-rewrite.ts';

export const switchingFeatures: readonly Feature[] = [bridgeDomains, l2Modes, l2Fib, span, subInterfaces, tagRewrite];
