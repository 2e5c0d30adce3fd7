/** An accessible tree over plain objects. Each call makes new nodes, and adds what it reads to `reads`. */
export class PlainNode {
  constructor(schema, data, parent = undefined, index = 0) {
    Object.assign(this, { schema, data, parent });
    this.reads = parent?.reads ?? [];
    this.place = parent ? [...parent.place, schema.slot ?? -1, index] : [];
  }

  children(schema) {
    this.reads.push(`children ${schema.name}`);
    return this.instances(schema);
  }

  entry(list, keyText) {
    this.reads.push(`entry ${list.name}`);
    return this.instances(list).find(({ data }) => list.keys.every((key) => String(data[key.name]) === keyText(key)));
  }

  text() {
    return 'type' in this.schema ? String(this.data) : undefined;
  }

  type() {
    let { type } = this.schema;
    while (type?.kind === 'leafref') type = type.target.type;
    return type;
  }

  dereference() {
    if (this.schema.type?.kind !== 'leafref') return [];
    const { up, down } = this.schema.type.route;
    const start = this.lineage().at(up === 'root' ? 0 : -1 - up);
    return down
      .reduce((nodes, step) => nodes.flatMap((node) => node.instances(step.node)), [start])
      .filter((node) => node.text() === this.text());
  }

  compare({ place }) {
    const difference = this.place.map((number, depth) => number - place[depth]).find(Boolean);
    return difference ?? this.place.length - place.length;
  }

  instances(schema) {
    const data = this.data[schema.qualifiedName] ?? this.data[schema.name] ?? [];
    return [data].flat().map((item, index) => new PlainNode(schema, item, this, index));
  }

  lineage() {
    return [...(this.parent?.lineage() ?? []), this];
  }
}
