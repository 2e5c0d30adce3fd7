import { Branch, declaration, encodeXml, escapeAttribute } from '@yangcomb/data';
import type { Change, ChildPath, InstancePath, Item } from '@yangcomb/data';
import { baseNamespace, yangNamespace } from '@yangcomb/netconf/wire';
import { keyLeaves, valueText } from '@yangcomb/yang';
import { element } from '../connection/xml.ts';
import { isHolder, stepsIn, type Step } from './steps.ts';

/** RFC 7950 7.8.6. In a value, the agent takes the name of a module for a prefix. */
function insertion(place: Step['place']): string {
  if (typeof place !== 'object') return place ? ` yang:insert="${place}"` : '';
  const texts = place.keys.map(valueText);
  const predicates = keyLeaves(place.node).map(({ name }, index) => {
    const text = texts[index] ?? '';
    return text.includes("'") ? `[${name}="${text}"]` : `[${name}='${text}']`;
  });
  const [name, point] = place.node.kind === 'list' ? ['key', predicates] : ['value', texts];
  return ` yang:insert="after" yang:${name}="${escapeAttribute(point.join(''))}"`;
}

function whole({ node, key, schema }: ChildPath, item: Item, attributes: string): string {
  const xml = encodeXml(new Branch(node.dataParent).withItem(node, key, item), schema);
  return `<${node.name}${attributes}${xml.slice(node.name.length + 1)}`;
}

function around({ node, keys, schema }: ChildPath, attributes: string, content = ''): string {
  const keyElements = node.kind === 'list' ? encodeXml(new Branch(node, keys), schema) : '';
  return `<${node.name}${declaration('', node.module.namespace)}${attributes}>${keyElements}${content}</${node.name}>`;
}

function encodeStep(step: Step): string {
  const { path, before, after, place } = step;
  const merge = ` nc:operation="merge"${insertion(place)}`;
  if (after === undefined && !isHolder(path.node)) {
    const remove = ' nc:operation="remove"';
    return path.node.kind === 'leaf-list' ? whole(path, before as Item, remove) : around(path, remove);
  }
  if (after !== undefined && !(before instanceof Branch)) return whole(path, after, merge);
  return around(path, place ? merge : '', stepsIn(step).map(encodeStep).join(''));
}

/**
 * The input of an edit-config that makes a change and touches nothing else. By the default operation `none`, an entry
 * that another has just deleted is an error, and does not come back.
 */
export function editInput(change: Change<InstancePath>, target: 'running' | 'candidate', isTest = false): string {
  const prefixes = declaration('nc', baseNamespace) + declaration('yang', yangNamespace);
  return [
    element('target', element(target)),
    element('default-operation', 'none'),
    isTest ? element('test-option', 'test-only') : '',
    `<config${prefixes}>${stepsIn(change).map(encodeStep).join('')}</config>`,
  ].join('');
}
