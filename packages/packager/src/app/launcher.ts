import { oldestNode, type Product } from '../product.ts';

/**
 * The command, which runs `preamble` first. It is not a shell script, because Node follows a link to it by itself, and
 * it is CommonJS so that a Node that is too old gets as far as saying so.
 */
export const launcher = ({ name, packageName, main }: Product, preamble = ''): string => `#!/usr/bin/env node
const { existsSync } = require('fs');
const { join } = require('path');
const { pathToFileURL } = require('url');

function refuse(reason) {
  console.error('${name}: ' + reason);
  process.exit(1);
}

const platform = process.platform + '-' + process.arch;
if (platform !== '${process.platform}-${process.arch}') {
  refuse('this package is for ${process.platform}-${process.arch}, and this Node is for ' + platform);
}
const [major, minor] = process.versions.node.split('.').map(Number);
const [oldestMajor, oldestMinor] = [${oldestNode.replace('.', ', ')}];
if (major < oldestMajor || (major === oldestMajor && minor < oldestMinor)) {
  refuse('this package needs Node ${oldestNode} or newer, and ' + process.execPath + ' is ' + process.version);
}
${preamble}
import(pathToFileURL(join(__dirname, ${JSON.stringify(`../node_modules/${packageName}/${main}`)})));
`;
