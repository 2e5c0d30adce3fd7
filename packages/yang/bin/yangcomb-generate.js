#!/usr/bin/env node
import '../dist/generate/command.js';
