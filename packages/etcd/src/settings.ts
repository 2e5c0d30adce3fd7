import { hostname } from 'node:os';
import { z } from 'zod';

/** Of an agent or a group. It is one segment of a key. */
export const name = z
  .string()
  .regex(/^[^/\s\p{Cc}]+$/u, 'expected a name without a slash, a space or a control character');

const endpoint = z
  .string()
  .regex(/^https?:\/\/([\w.-]+|\[[\da-fA-F:.]+\]):\d{1,5}\/?$/, 'expected http://HOST:PORT or https://HOST:PORT');

const text = z.string().min(1).optional();

export const etcdSettings = z
  .object({
    endpoints: z.array(endpoint).default([]),
    prefix: z.string().min(1).default('/yangcomb'),
    name: name.default(hostname),
    groups: z.array(name).default([]),
    user: text,
    password: text,
    ca: text,
    certificate: text,
    key: text,
    leaseSeconds: z.int().min(2).max(3600).default(10),
    timeoutMs: z.int().min(100).max(600_000).default(5000),
  })
  .superRefine((settings, context) => {
    const refuse = (key: string, message: string): void => context.addIssue({ code: 'custom', path: [key], message });
    for (const pair of [
      ['user', 'password'],
      ['certificate', 'key'],
    ] as const) {
      const [given, missing] = [pair.find((key) => settings[key]), pair.find((key) => !settings[key])];
      if (given && missing) refuse(missing, `it goes with etcd.${given}`);
    }
    if ((settings.ca ?? settings.certificate) && settings.endpoints.some((each) => each.startsWith('http:')))
      refuse('endpoints', 'with etcd.ca or etcd.certificate, each must begin with https://');
    if (new Set(settings.groups).size < settings.groups.length) refuse('groups', 'a group is named twice');
  });

export type EtcdSettings = z.infer<typeof etcdSettings>;
