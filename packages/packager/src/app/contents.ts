import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import packlist from 'npm-packlist';
import { z } from 'zod';
import { filesIn } from '../files.ts';
import { readManifest } from '../manifest.ts';

const manifest = z.object({ files: z.array(z.string()).optional(), main: z.string().optional() });

async function publishedFiles(path: string, rules: z.infer<typeof manifest>): Promise<string[]> {
  const files = await packlist({ path, package: rules, isProjectRoot: true });
  // npm puts "./" before a name that starts with "@".
  return files.map((file) => file.replace(/^\.\//, '')).filter((file) => !file.endsWith('.tsbuildinfo'));
}

/** Beside an addon, node-gyp leaves object files, and this machine's paths and npm settings. */
function isBuildLitter(folder: string, path: string): boolean {
  const [, build, rest = ''] = /^((?:.*?\/)?build)\/(.+)$/.exec(path) ?? [];
  if (build === undefined || !existsSync(join(folder, build, 'config.gypi'))) return false;
  return !/^Release(\/[^/]+\.(node|so[.\d]*|dylib|dll))?$/.test(rest);
}

/** All of a package that npm has unpacked. Of a linked one, such as a workspace, what npm would publish. */
export async function filesOfDependency(folder: string): Promise<string[]> {
  const isUnpacked = /[\\/]node_modules([\\/]@[^\\/]+)?$/.test(dirname(folder));
  if (!isUnpacked) return publishedFiles(folder, readManifest(folder, manifest));
  return filesIn(folder, (path) => path === 'node_modules' || isBuildLitter(folder, path));
}

/** A distribution is seldom published, so it need not list its `files`. */
export function filesOfDistribution(folder: string, main: string): Promise<string[]> {
  const { files = [] } = readManifest(folder, manifest);
  const program = main.split('/', 1);
  return publishedFiles(folder, { files: [...[...program, 'yang'].map((name) => `/${name}`), ...files] });
}
