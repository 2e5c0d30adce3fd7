/**
 * Gives the system back what the start has left as garbage. An idle V8 would keep it, some 30 MB even without any
 * configuration, and only the inspector offers a collection that also shrinks the heap. It opens no port.
 */
export async function releaseMemory(): Promise<void> {
  if (!process.features.inspector) return;
  const { Session } = await import('node:inspector/promises');
  const session = new Session();
  session.connect();
  await session.post('HeapProfiler.collectGarbage');
  // The reply is still being delivered, so the session ends after it.
  setImmediate(() => session.disconnect());
}
