import { definePlugin } from '@yangcomb/core';

export const etcdModule = definePlugin({ name: 'etcd' });
