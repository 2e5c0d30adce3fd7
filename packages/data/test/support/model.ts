import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { loadSchema, moduleNames, parseValue, Rejection } from '@yangcomb/yang';
import { temporaryFolder } from '../../../../test/support/temporary.ts';
import { applyEdits, decodeJson, decodeXml, encodeJson, encodeXml, InstancePath } from '../../src/index.ts';
import { Branch, parseJson, parseXml, RpcError, setBy, Validator } from '../../src/index.ts';

export const standardModules = fileURLToPath(new URL('../../../yang/yang', import.meta.url));

export const imports = 'import ietf-inet-types { prefix inet; } import ietf-yang-types { prefix yang; }';

/** A schema, with short ways to write its data. At the top of an object, a name without a module is one of `m`. */
export class Model {
  constructor(files, searchPath = [standardModules]) {
    this.files = files;
    this.searchPath = searchPath;
    this.schema = loadSchema({ modules: files, searchPath });
    this.root = InstancePath.root(this.schema);
    this.empty = new Branch(this.schema);
  }

  fromJson = (text, options) => decodeJson(parseJson(text), this.root, options);
  fromXml = (text, options) => decodeXml(parseXml(text), this.root, options);
  toJson = (tree) => encodeJson(tree, this.schema);
  toXml = (tree) => encodeXml(tree, this.schema);

  tree = (data, options) => this.fromJson(jsonText(data), options);
  data = (tree) =>
    JSON.parse(encodeJson(tree, this.schema, { topName: (node) => node.qualifiedName.replace(/^m:/, '') }));

  /** From a text such as `box/item=a,1/size`. */
  path = (text) =>
    text
      .split('/')
      .filter(Boolean)
      .reduce((parent, step) => {
        const [name, keys] = step.split('=');
        const node = parent.node.dataChildren.find((child) => child.name === name);
        const values = keys
          ?.split(',')
          .map((key, index) => this.value(node.keys?.[index] ?? node, decodeURIComponent(key)));
        return parent.child(node, values);
      }, this.root);

  value({ type, module }, text) {
    const value = parseValue(type, text, moduleNames(this.schema), module);
    if (value instanceof Rejection) throw new Error(value.message);
    return value;
  }

  /** `data` is the JSON value of the target; for a list entry, its members, with or without the keys. */
  edit(operation, target, data, placement) {
    const path = this.path(target);
    if (data === undefined) return { operation, path };
    if (!path.isChild()) return { operation, path, content: this.tree(data) };
    const options = { lenient: true, withState: true };
    const content =
      'children' in path.node && !path.isCollection
        ? decodeJson(data, path, options)
        : decodeJson({ [path.node.qualifiedName]: data }, path.parent, options).slots[path.node.slot];
    return {
      operation,
      path,
      content: path.node.kind === 'leaf-list' && !path.isCollection ? data : content,
      placement,
    };
  }

  /** The data after one edit. */
  edited = (data, ...edit) => this.data(applyEdits(this.tree(data), [this.edit(...edit)]));

  /** The first error of decoding, or else all those of validation. */
  errorsIn(text, withState = false) {
    try {
      const tree = text.startsWith('<') ? this.fromXml(text, { withState }) : this.fromJson(text, { withState });
      return new Validator(this.schema, withState).check(tree).errors;
    } catch (error) {
      if (error instanceof RpcError) return [error];
      throw error;
    }
  }
}

/** Loads the module `m` with this body, and any others by name. Each has its name as its prefix. */
export function model(body, others = {}) {
  const texts = Object.entries({ m: body, ...others }).map(([name, text]) => [
    `${name}.yang`,
    `module ${name} { yang-version 1.1; namespace "urn:${name}"; prefix ${name}; ${text}\n}`,
  ]);
  const folder = temporaryFolder(Object.fromEntries(texts));
  return new Model(texts.map(([file]) => join(folder, file)));
}

export const jsonText = (data) =>
  JSON.stringify(
    Object.fromEntries(Object.entries(data).map(([name, value]) => [name.includes(':') ? name : `m:${name}`, value])),
  );

/** A tree that takes each edit which leaves it valid. */
export class Datastore {
  constructor(model, data, withState = false) {
    this.model = model;
    this.validator = new Validator(model.schema, withState);
    const verdict = this.validator.check(model.tree(data, { withState }));
    if (verdict.errors[0]) throw verdict.errors[0];
    verdict.accept();
    this.tree = verdict.tree;
  }

  get data() {
    return this.model.data(this.tree);
  }

  /** Returns the summaries of the errors. */
  edit(...edit) {
    const edits = [this.model.edit(...edit)];
    const verdict = this.validator.check(applyEdits(this.tree, edits), setBy(edits));
    if (verdict.errors.length === 0) {
      verdict.accept();
      this.tree = verdict.tree;
    }
    return verdict.errors.map(summary);
  }
}

/** The tag, the app-tag if there is one, and the path. */
export const summary = ({ tag, appTag, path }) => [tag, appTag, path?.toString()].filter(Boolean).join(' ');

/** The `RpcError` that `action` must throw. */
export function refusal(action) {
  try {
    action();
  } catch (error) {
    if (error instanceof RpcError) return error;
    throw error;
  }
  throw new Error('it was not refused');
}

export const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
