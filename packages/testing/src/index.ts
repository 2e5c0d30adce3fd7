export { RestconfClient, type Reply } from './restconf-client.ts';
export type { Subscription } from './subscription.ts';
export { TestAgent } from './test-agent.ts';
