import type { Part } from '../part.ts';

export const vlanPart: Part = {};
