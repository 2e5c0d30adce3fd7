export { RestconfClient, type Reply } from './restconf-client.ts';
export { TestAgent } from './test-agent.ts';
