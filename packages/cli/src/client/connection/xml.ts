import { childElements, declaration, textIn, type XmlElement } from '@yangcomb/data';

export const childrenNamed = (parent: XmlElement | undefined, name: string): XmlElement[] =>
  parent ? childElements(parent).filter((child) => child.name === name) : [];

export const childNamed = (parent: XmlElement | undefined, ...names: string[]): XmlElement | undefined =>
  names.reduce((element, name) => childrenNamed(element, name)[0], parent);

export function textOf(parent: XmlElement | undefined, name: string): string | undefined {
  const child = childNamed(parent, name);
  return child && textIn(child);
}

export const element = (name: string, content = '', namespace?: string): string =>
  `<${name}${namespace === undefined ? '' : declaration('', namespace)}>${content}</${name}>`;
