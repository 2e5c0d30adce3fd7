import { isDeepStrictEqual } from 'node:util';
import { configurationWith, idOf, listNames, replacing, requestFor } from './configuration.ts';
import { Entries, portsOf } from './entries.ts';
import { mended } from './rules.ts';

/** Of the changes between two configurations, `[list, old entry, new entry]`. */
const changesBetween = (before, after) =>
  listNames.flatMap((list) =>
    Object.keys({ ...before[list], ...after[list] })
      .map((id) => [list, before[list][id], after[list][id]])
      .filter(([, old, entry]) => !isDeepStrictEqual(old, entry)),
  );

/** Makes up edits, a few of which cannot be carried out. */
export class Editor {
  constructor(random, nics, lists = listNames) {
    this.random = random;
    this.entries = new Entries(random, nics);
    this.lists = lists;
  }

  /** Returns the request, the configuration that it asks for, and whether that is possible. */
  edit(before) {
    const { random } = this;
    const draft = configurationWith((list) => Object.values(before[list]));
    // The first edit finds only the devices, and makes a lot of everything.
    if (Object.keys(before.tables).length === 0 || random.oneIn(5)) this.#replaceAll(draft);
    else for (let count = random.pick([1, 1, 2, 4]); count > 0; count--) this.#change(draft);

    const asked = configurationWith((list) => Object.values(draft[list]));
    const possible = mended(asked);
    const after = random.oneIn(8) ? asked : possible;
    const [first, second] = changesBetween(before, after);
    if (!first) return this.edit(before);
    const [list, old, entry] = first;
    const request = second ? replacing(after) : requestFor(entry ? 'PUT' : 'DELETE', list, entry ?? old);
    return { request, after, isPossible: changesBetween(after, possible).length === 0 };
  }

  #change(draft) {
    const { random } = this;
    const list = random.oneIn(2) ? 'interfaces' : random.pick(this.lists);
    const [id, old] = random.pick(Object.entries(draft[list])) ?? [];
    const roll = random.below(6);
    if (old && roll === 0) delete draft[list][id];
    else if (old && roll > 2 && list === 'interfaces') this.#vary(old, this.entries.interfaces(id, draft, old.type));
    else if (old?.enable && roll > 2)
      this.#vary(old['lisp-feature-data'], this.entries.lisp(id, draft)['lisp-feature-data']);
    else if (list === 'interfaces' && random.oneIn(20)) this.#put(draft, list, 'loop0');
    else this.#put(draft, list, random.pick(this.entries.keysFor(list, draft)));
    this.#listSubInterfaces(draft);
  }

  /** Changes a few members, such as a tunnel's VNI or an interface's table, under all that rests on the others. */
  #vary(entry = {}, other = {}) {
    for (const key of Object.keys({ ...entry, ...other })) if (this.random.oneIn(3)) entry[key] = other[key];
  }

  #replaceAll(draft) {
    const { random } = this;
    for (const list of this.lists) {
      for (const id of Object.keys(draft[list])) if (random.oneIn(4)) delete draft[list][id];
      const keys = this.entries.keysFor(list, draft);
      const isEmpty = Object.keys(draft[list]).length === 0;
      for (const key of keys) if (isEmpty ? !random.oneIn(8) : random.oneIn(2)) this.#put(draft, list, key);
      if (list === 'interfaces') this.#listSubInterfaces(draft);
    }
  }

  #put(draft, list, key) {
    if (key === undefined) return;
    const entry = this.entries[list](key, draft);
    draft[list][idOf(list, entry)] = entry;
  }

  /** An `l2vlan` entry lets routes, ACLs, NAT and LISP name a sub-interface. */
  #listSubInterfaces(draft) {
    for (const [name, { identifier, enabled }] of portsOf(draft)) {
      if (identifier === undefined || !(name in draft.interfaces || this.random.oneIn(2))) continue;
      const entry = draft.interfaces[name] ?? this.entries.interfaces(name, draft, 'iana-if-type:l2vlan');
      draft.interfaces[name] = { ...entry, enabled };
    }
  }
}
