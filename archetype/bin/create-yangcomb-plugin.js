#!/usr/bin/env node
import { existsSync } from 'node:fs';

// In a fresh clone there is nothing to import yet.
if (!existsSync(new URL('../dist/main.js', import.meta.url))) await import('../../scripts/ensure-built.js');
await import('../dist/main.js');
