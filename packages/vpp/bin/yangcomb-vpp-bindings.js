#!/usr/bin/env node
import '../dist/generator/command.js';
