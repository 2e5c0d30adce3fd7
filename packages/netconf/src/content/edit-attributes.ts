import { keyOf, RpcError, type ChildPath, type Edit, type Key, type Placement, type XmlElement } from '@yangcomb/data';
import { keyLeaves, quote, Rejection } from '@yangcomb/yang';
import { attributeOf, baseNamespace, yangNamespace } from '../wire/xml.ts';
import { valueAt } from './elements.ts';

const operations = ['merge', 'replace', 'create', 'delete', 'remove'] as const;
const namespaces = new Map([
  ['operation', baseNamespace],
  ['insert', yangNamespace],
  ['key', yangNamespace],
  ['value', yangNamespace],
]);
const predicate = /\s*\[\s*(?:[^\s:=[\]]+:)?([^\s:=[\]]+)\s*=\s*(?:'([^']*)'|"([^"]*)")\s*\]/gy;

export const isDeletion = (element: XmlElement): boolean =>
  ['delete', 'remove'].includes(attributeOf(element, 'operation') ?? '');

/** The attributes of RFC 6241 7.2 and RFC 7950 7.8.6 on one element. Their namespaces may be left off. */
export class EditAttributes {
  constructor(
    private readonly element: XmlElement,
    private readonly path: ChildPath,
  ) {
    const odd = element.attributes.find(
      ({ name, namespace }) => !namespaces.has(name) || (namespace !== '' && namespace !== namespaces.get(name)),
    );
    if (!odd) return;
    const expected = namespaces.get(odd.name);
    throw this.fault(
      'unknown-attribute',
      odd.name,
      expected ? `must be in the namespace ${expected}` : 'is not supported',
    );
  }

  get operation(): Edit['operation'] | undefined {
    return this.oneOf('operation', operations);
  }

  get placement(): Placement | undefined {
    const where = this.oneOf('insert', ['first', 'last', 'before', 'after'] as const);
    const name = this.path.node.kind === 'leaf-list' ? 'value' : 'key';
    if (where === 'before' || where === 'after') return { where, point: this.point(name) };
    const stray = ['key', 'value'].find((each) => this.text(each) !== undefined);
    if (stray && !where) throw this.fault('missing-attribute', 'insert', `is needed with "${stray}"`);
    return where && { where };
  }

  private point(name: 'key' | 'value'): Key {
    const { node, schema } = this.path;
    const given = this.text(name);
    if (given === undefined) throw this.fault('missing-attribute', name, 'must name the entry to insert it next to');
    const predicates = name === 'key' ? [...given.matchAll(predicate)] : [];
    const values = keyLeaves(node).map((leaf) => {
      const match = predicates.find(([, key]) => key === leaf.name);
      const text = name === 'value' ? given : (match?.[2] ?? match?.[3]);
      if (text === undefined) throw this.fault('bad-attribute', name, `lacks [${leaf.name}='...']`);
      const value = valueAt(this.element, leaf, text, schema);
      if (value instanceof Rejection) throw this.fault('bad-attribute', name, `is wrong: ${value.message}`);
      return value;
    });
    return keyOf(node, values);
  }

  private oneOf<Word extends string>(name: string, words: readonly Word[]): Word | undefined {
    const text = this.text(name);
    const word = words.find((each) => each === text);
    if (text !== undefined && !word) throw this.fault('bad-attribute', name, `must be one of: ${words.join(', ')}`);
    return word;
  }

  private text(name: string): string | undefined {
    return this.element.attributes.find((each) => each.name === name)?.value;
  }

  private fault(tag: `${'unknown' | 'bad' | 'missing'}-attribute`, name: string, reason: string): RpcError {
    const info = { 'bad-attribute': name, 'bad-element': this.element.name };
    return new RpcError(tag, `the attribute ${quote(name)} ${reason}`, { path: this.path, info });
  }
}
