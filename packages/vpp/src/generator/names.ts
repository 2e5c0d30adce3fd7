export function camelCase(name: string): string {
  return name.toLowerCase().replace(/_+(.)/g, (_, letter: string) => letter.toUpperCase());
}

export function pascalCase(name: string): string {
  return camelCase(`_${name}`);
}

/** How many characters of whole words all `names` start with. The last word of a name never counts. */
export function sharedPrefixLength(names: readonly string[]): number {
  let prefix = names[0]?.replace(/[^_]*$/, '') ?? '';
  while (!names.every((name) => name.startsWith(prefix))) prefix = prefix.replace(/[^_]*_$/, '');
  return prefix.length;
}
