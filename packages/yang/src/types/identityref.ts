import type { Identity, Module, Schema } from '../schema.ts';
import { splitName } from '../syntax/statement.ts';
import { quote } from './bounds.ts';
import { Rejection, type IdentityrefType, type ValueSource } from './type.ts';

const fits = ({ bases }: IdentityrefType, identity: Identity): boolean =>
  bases.every((base) => identity.ancestors.has(base.qualifiedName));

function namesakes(type: IdentityrefType, name: string, { modules }: Schema): Identity[] {
  const found = modules.flatMap((module) => (module.implemented ? (module.identities.get(name) ?? []) : []));
  return found.filter((identity) => fits(type, identity));
}

/** In XML the name of a module means nothing until it is declared as a prefix. */
function needsModule(text: string, candidates: readonly Identity[], { syntax }: ValueSource): Rejection {
  const spellings = candidates.map(({ qualifiedName, module: { name, namespace } }) =>
    syntax === 'xml' ? `${qualifiedName} with xmlns:${name}="${namespace}"` : qualifiedName,
  );
  const lack = syntax === 'xml' ? 'namespace' : 'module';
  return new Rejection(`the identity ${quote(text)} needs its ${lack}, as in ${spellings.join(' or ')}`);
}

/** `home` is the module of the leaf, to which JSON's unqualified names belong (RFC 7951 6.8). */
export function parseIdentityref(
  type: IdentityrefType,
  text: string,
  source: ValueSource,
  home: Module,
): string | Rejection {
  const [prefix, name] = splitName(text);
  const module = prefix === undefined && source.syntax === 'json' ? home : source.moduleOf(prefix);
  if (!module && prefix !== undefined) {
    const candidates = source.syntax === 'xml' ? namesakes(type, name, source.schema) : [];
    if (candidates.length > 0) return needsModule(text, candidates, source);
    return new Rejection(`the prefix of ${quote(text)} stands for no module that is loaded`);
  }

  let identity = module?.identities.get(name);
  if (prefix === undefined && !(identity && fits(type, identity))) {
    const candidates = namesakes(type, name, source.schema);
    if (source.lenient && candidates.length === 1) identity = candidates[0];
    else if (candidates.length > 0) return needsModule(text, candidates, source);
  }

  if (!identity) return new Rejection(`there is no identity ${quote(text)}`);
  if (!fits(type, identity)) {
    const bases = type.bases.map(({ qualifiedName }) => qualifiedName).join(' and ');
    return new Rejection(`the identity ${quote(text)} is not derived from ${bases}`);
  }
  if (source.syntax === 'yang') return identity.qualifiedName;
  if (!identity.enabled) return new Rejection(`${quote(text)} needs a feature that is not enabled`);
  if (!identity.module.implemented) return new Rejection(`${quote(text)} is of a module that is only imported`);
  return identity.qualifiedName;
}
