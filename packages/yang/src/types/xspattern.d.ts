// The package has types, but its `exports` map hides them.
declare module 'xspattern' {
  export function compile(pattern: string): (value: string) => boolean;
}
