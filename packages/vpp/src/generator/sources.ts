import { statSync } from 'node:fs';
import { Vpp } from '../vpp.ts';
import { call, i32, message, string } from '../wire/index.ts';
import { readModule, readModules, toModule, type ApiFile, type ApiModule } from './definitions.ts';

const getApiJson = call(
  message('get_api_json', '51077d14', ['client', 'context'], {}),
  message('get_api_json_reply', 'ea715b59', ['context'], { retval: i32, json: string }),
);

/** `source` is an .api.json file, a folder of them, or the API socket of a running VPP. */
export async function modulesFrom(source: string): Promise<ApiModule[]> {
  const stats = statSync(source);
  if (stats.isDirectory()) return readModules(source);
  if (!stats.isSocket()) return [readModule(source)];

  const vpp = new Vpp(source);
  await vpp.connect();
  const { json } = await vpp.call(getApiJson).finally(() => vpp.close());
  return (JSON.parse(json) as (ApiFile & { module: string })[]).map((file) => toModule(file.module, file));
}
