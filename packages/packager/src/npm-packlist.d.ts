declare module 'npm-packlist' {
  /** The part of npm's own tree node that it reads. */
  interface Tree {
    path: string;
    package: object;
    isProjectRoot: true;
  }

  export default function packlist(tree: Tree): Promise<string[]>;
}
