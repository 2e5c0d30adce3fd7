import { afterAll, beforeAll, beforeEach, expect } from '@jest/globals';
import { TestAgent } from '@yangcomb/testing';
import { setTimeout } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { robotsPlugin, Workshop } from './robots.ts';

export const yangFolder = fileURLToPath(new URL('../yang/', import.meta.url));

export const json = { 'Content-Type': 'application/json' };
export const acceptXml = { Accept: 'application/yang-data+xml' };
export const login = { Authorization: `Basic ${btoa('admin:admin')}` };

/** The modules `lab` and `lab-extra`, which are only stored, and the plugin `robots`. */
export async function startLab(settings = {}) {
  const workshop = new Workshop();
  const agent = await TestAgent.start([robotsPlugin(workshop)], {
    'yang.modules': [`${yangFolder}lab.yang`, `${yangFolder}lab-extra.yang`],
    'restconf.https.enabled': false,
    ...settings,
  });
  return { agent, workshop };
}

/** One agent for a test file. Each test starts with `initial` as running. The object is also a RESTCONF client. */
export function useLab(initial = {}, settings = {}) {
  const lab = {};
  for (const method of ['get', 'put', 'post', 'patch', 'delete', 'request'])
    lab[method] = (...args) => lab.agent.restconf[method](...args);
  lab.read = async (path) => (await lab.get(path)).json;
  lab.running = async () => (await lab.read('/data?content=config'))['ietf-restconf:data'];

  beforeAll(async () => void Object.assign(lab, await startLab(settings)));
  beforeEach(async () => {
    lab.workshop.refuses = undefined;
    expect((await lab.put('/data', { 'ietf-restconf:data': initial })).status).toBe(204);
    lab.workshop.calls.length = 0;
  });
  afterAll(() => lab.agent.stop());
  return lab;
}

/** The status and the first error of a reply in JSON, in either dialect. */
export function faultOf({ status, json }) {
  const error = (json?.['ietf-restconf:errors'] ?? json?.errors)?.error[0] ?? {};
  return { status, tag: error['error-tag'], path: error['error-path'], message: error['error-message'] };
}

export const fault = (status, tag, message = /./) => ({ status, tag, message: expect.stringMatching(message) });

export async function until(condition) {
  while (!(await condition())) await setTimeout(5);
}
