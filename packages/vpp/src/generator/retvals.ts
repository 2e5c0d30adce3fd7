/** TypeScript for a table with one error per line: its number, a tab, and its name. */
export function generateRetvals(table: string): string {
  const properties = table
    .trim()
    .split('\n')
    .map((line) => line.trim().split('\t').reverse().join(': '));
  return `// Generated from the error table of VPP. Do not edit.

/** Why VPP refuses a request. */
export const Retval = { ${properties.join()} } as const;`;
}
