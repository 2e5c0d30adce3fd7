import { UnknownOutcomeError } from '@yangcomb/core';

/** A dataplane in memory. An object has an id such as `port a`, and can neither be made before nor outlive what it needs. */
export class Dataplane {
  objects = new Map();
  /** The writes, such as `create port a`. */
  calls = [];
  /** The kinds that were dumped. */
  dumps = [];
  isUp = true;
  #run = 1;
  #nextHandle = 1;
  #faults = new Map();
  #onLost;

  connection = {
    name: 'lab',
    connect: async (onLost) => {
      if (!this.isUp) throw new Error('nobody listens');
      this.#onLost = onLost;
      return `run ${this.#run}`;
    },
    close: () => (this.#onLost = undefined),
  };

  get ids() {
    return [...this.objects.keys()].sort();
  }

  /** The writes since the last look. */
  takeCalls() {
    return this.calls.splice(0);
  }

  /** As somebody else would. Returns the handle. */
  add(id, value = {}, needs = []) {
    this.objects.set(id, { value, needs, handle: this.#nextHandle });
    return this.#nextHandle++;
  }

  create(id, value, needs = []) {
    return this.#write(`create ${id}`, () => {
      const missing = needs.find((each) => !this.objects.has(each));
      if (missing) throw new Error(`there is no ${missing}`);
      if (this.objects.has(id)) throw new Error(`${id} exists`);
      return this.add(id, value, needs);
    });
  }

  /** This and `unset` succeed whether the object is there or not. */
  set(id, value) {
    return this.#write(`set ${id}`, () => this.add(id, value));
  }

  unset(id) {
    return this.#write(`delete ${id}`, () => void this.objects.delete(id));
  }

  update(id, value) {
    return this.#write(`update ${id}`, () => void (this.objects.get(id).value = value));
  }

  delete(id) {
    return this.#write(`delete ${id}`, () => {
      if ([...this.objects.values()].some(({ needs }) => needs.includes(id))) throw new Error(`${id} is in use`);
      if (!this.objects.delete(id)) throw new Error(`there is no ${id}`);
    });
  }

  dump(kind) {
    this.dumps.push(kind);
    const found = () => [...this.objects].filter(([id]) => id.slice(0, id.lastIndexOf(' ')) === kind);
    return this.#call(`dump ${kind}`, () => found().map(([, object]) => object));
  }

  refuse(call) {
    this.#faults.set(call, () => Promise.reject(new Error('refused')));
  }

  /** The call takes effect, and its answer is lost. */
  timeOut(call) {
    this.#faults.set(call, (act) => {
      this.mend(call);
      act();
      throw new UnknownOutcomeError('no answer');
    });
  }

  /** The call takes effect, and is answered once the returned function is called. */
  hang(call) {
    let release;
    const released = new Promise((resolve) => (release = resolve));
    this.#faults.set(call, (act) => {
      this.mend(call);
      const result = act();
      return released.then(() => result);
    });
    return release;
  }

  mend(call) {
    this.#faults.delete(call);
  }

  /** It stays away until `isUp` is set. */
  drop() {
    const onLost = this.#onLost;
    [this.isUp, this.#onLost] = [false, undefined];
    onLost?.(new Error('the socket has closed'));
  }

  restart() {
    this.drop();
    this.objects.clear();
    this.#run++;
    this.#nextHandle += 100;
    this.isUp = true;
  }

  #write(call, act) {
    this.calls.push(call);
    return this.#call(call, act);
  }

  async #call(call, act) {
    if (!this.#onLost) throw new Error('the dataplane is not connected');
    return this.#faults.has(call) ? this.#faults.get(call)(act) : act();
  }
}
