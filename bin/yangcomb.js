#!/usr/bin/env node
import { existsSync } from 'node:fs';

const isCheckout = existsSync(new URL('../distributions', import.meta.url));
await import(
  isCheckout ? '../distributions/vpp/dist/main.js' : '../dist/node_modules/@yangcomb/distribution-vpp/dist/main.js'
);
