#!/usr/bin/env node
import '../distributions/vpp/dist/main.js';
