import { Refusal } from './refusal.ts';

/** The plugins that every distribution has. Each owns the section of the settings with its name. */
const baseModules = `access agent cli core data etcd limits log metrics naming-context netconf notifications reconcile
  restconf startup store yang yang-library`;

/** Generated code would give the plugin's containers other names than the templates expect. */
const reservedInCode = `arguments await break case catch class const continue debugger default delete do else enum eval
  export extends false finally for function if implements import in instanceof interface let new null package private
  protected public return static super switch this throw true try typeof undefined var void while with yield`;

const exampleNodes = 'element element-created count-elements count-elements-input count-elements-output';

const has = (words: string, name: string): boolean => words.split(/\s+/).includes(name);

/** The name must do for an npm package, a Debian package, a YANG module, an XML prefix and a TypeScript constant. */
function faultOf(name: string): string | undefined {
  if (!/^[a-z][a-z0-9]*(-[a-z0-9]+)*$/.test(name)) {
    return 'use lower-case letters, digits and single hyphens, and start with a letter, as in "my-plugin"';
  }
  if (name.length < 2 || name.length > 32) return 'use 2 to 32 characters';
  const prefix = /^(xml|ietf-|iana-|yangcomb$)/.exec(name);
  if (prefix) return `"${prefix[0]}" is reserved`;
  if (has(reservedInCode, name)) return 'it is a reserved word of TypeScript';
  if (has(baseModules, name)) return 'every agent has a module of that name';
  if (has(exampleNodes, name)) return 'the example model has a node of that name';
  return undefined;
}

/** `taken` has the names of the packages and the YANG modules that will stand beside the plugin. */
export function checkName(name: string, taken: readonly string[] = []): void {
  const fault = faultOf(name) ?? (taken.includes(name) ? 'the SDK has a package or a module of that name' : undefined);
  if (fault) throw new Refusal(`${JSON.stringify(name)} cannot name a plugin: ${fault}`);
}

export const camelCase = (name: string): string => name.replace(/-(.)/g, (_, initial: string) => initial.toUpperCase());
