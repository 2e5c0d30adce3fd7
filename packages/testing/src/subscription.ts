/** The notifications of a RESTCONF stream. It ends when the agent stops. */
export class Subscription {
  private unread = '';

  constructor(private readonly reader: ReadableStreamDefaultReader<string>) {}

  /** Waits for the next notification, such as `{ eventTime, 'module:name': content }`. */
  async next(): Promise<unknown> {
    for (;;) {
      const end = this.unread.indexOf('\n\n');
      if (end < 0) {
        const { done, value } = await this.reader.read();
        if (done) throw new Error('The stream has ended');
        this.unread += value;
        continue;
      }
      const data = this.unread.slice(0, end).match(/(?<=^data:)[^\n]*/gm);
      this.unread = this.unread.slice(end + 2);
      if (data) return (JSON.parse(data.join('\n')) as Record<string, unknown>)['ietf-restconf:notification'];
    }
  }

  close(): Promise<void> {
    return this.reader.cancel();
  }
}
