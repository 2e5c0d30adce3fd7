import type { Reader, Writer } from './cursors.ts';

/** The other fields of the enclosing struct, where an array finds its count and a union its discriminator. */
export type Siblings = Readonly<Record<string, unknown>>;

/** One type of the binary API. It decodes to `Out`, and encodes from `In`, in which parts may be omitted. */
export interface Codec<Out = unknown, In = Out> {
  /** In bytes. For a type of variable length, the least. */
  readonly size: number;
  /** Whether it, or a part of it, is not zero when omitted. */
  readonly hasDefault?: boolean | undefined;
  read(reader: Reader, siblings: Siblings): Out;
  /** Writes zeros for `undefined`. Throws on a value that does not fit: nothing is ever cut or rounded. */
  write(writer: Writer, value: In | undefined, siblings: Siblings): void;
}

export type Fields = Readonly<Record<string, Codec>>;
export type Outputs<F extends Fields> = { [Name in keyof F]: ReturnType<F[Name]['read']> };
export type Inputs<F extends Fields> = { readonly [Name in keyof F]?: Parameters<F[Name]['write']>[1] };

export function withDefault<Out, In>(codec: Codec<Out, In>, fallback: In): Codec<Out, In> {
  return {
    ...codec,
    hasDefault: true,
    write: (writer, value, siblings) => codec.write(writer, value ?? fallback, siblings),
  };
}

/** The same failure, with the name of the field or message in which it happened. */
export function within(name: string, cause: unknown): RangeError {
  return new RangeError(`${name}: ${(cause as Error).message}`, { cause });
}
