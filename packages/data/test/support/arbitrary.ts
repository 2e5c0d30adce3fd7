import fc from 'fast-check';
import { memberName } from '@yangcomb/yang';

/** Arbitrary RFC 7951 data for a schema. `valueOf(leaf)` gives the arbitrary for one leaf's JSON value. */
export function arbitraryData(valueOf) {
  const distinct = (item, selector) => fc.uniqueArray(item, { minLength: 1, maxLength: 3, selector });

  /** The members of a container or an entry. About half of them are there, and all are of one case of each choice. */
  function members(parent) {
    const nodes = parent.dataChildren;
    const values = nodes.map((node) =>
      node.isKey ? member(node) : fc.option(member(node), { freq: 2, nil: undefined }),
    );
    return fc.tuple(...values).map((drawn) => {
      const chosen = new Map();
      const fits = (node) =>
        node.cases.every(
          (option) => chosen.set(option.parent, chosen.get(option.parent) ?? option).get(option.parent) === option,
        );
      return Object.fromEntries(
        nodes.flatMap((node, index) =>
          drawn[index] !== undefined && fits(node) ? [[memberName(node), drawn[index]]] : [],
        ),
      );
    });
  }

  function member(node) {
    if (node.kind === 'container') return members(node);
    if (node.kind === 'list')
      return distinct(members(node), (entry) => JSON.stringify(node.keys.map(({ name }) => entry[name])));
    return node.kind === 'leaf-list' ? distinct(valueOf(node), String) : valueOf(node);
  }

  return { members, member };
}
