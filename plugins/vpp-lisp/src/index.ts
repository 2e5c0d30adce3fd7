import { definePlugin } from '@yangcomb/core';

export const vppLisp = definePlugin({ name: 'vpp-lisp' });
