// What an expander sees. These are only types: the objects exist at build time, and are no compiler's nodes.

declare const IS_CODE: unique symbol;

/** An expression that `code` has written. */
export interface Code {
  readonly [IS_CODE]: true;
}

/** An argument of a macro, or a part of one, as it is written. */
export type Syntax<T = unknown> = {
  readonly source: string;
  /**
   * Compares structure, not text. `$a` takes an expression, and `...$rest` a list.
   * A name that is used twice must match the same thing.
   *
   * @example
   * const parts = syntax.match("$a + $b"); // { a, b } or undefined
   */
  match<Pattern extends string>(pattern: Pattern): Match<Pattern> | undefined;
} & ({ readonly isConstant: true; readonly value: T } | { readonly isConstant: false; readonly value: undefined });

export interface ExpanderTools {
  /**
   * Writes an expression. A `Syntax` or code is spliced in as a whole, an array of them as a list, and any other value
   * as a literal. Names that it declares are fresh; free names mean what they mean at the macro's definition.
   */
  readonly code: (text: TemplateStringsArray, ...splices: unknown[]) => Code;
  /** Fails the build, with an error at `syntax`. */
  readonly fail: (syntax: Syntax, message: string) => never;
}

/** Runs at build time for each call of `F`. Gives its code, or `undefined` for the ordinary expansion. */
export type Expander<F extends (...args: never[]) => unknown> = (
  tools: ExpanderTools,
  ...args: SyntaxOfEach<Parameters<F>>
) => Code | Syntax | undefined;

type SyntaxOfEach<Args extends readonly unknown[]> = { [K in keyof Args]: Syntax<Args[K]> };

type Match<Pattern extends string> = string extends Pattern
  ? Readonly<Record<string, Syntax | Syntax[] | undefined>>
  : { readonly [Hole in HolesIn<Pattern> as Hole[0]]: Hole[1] };

type HolesIn<
  Text extends string,
  Found extends [string, unknown] = never,
> = Text extends `${infer Before}$${infer After}`
  ? HolesIn<After, Found | HoleNamed<WordAt<After>, Before extends `${string}...` ? Syntax[] : Syntax>>
  : Found;

type HoleNamed<Name extends string, Taken> = Name extends "" ? never : [Name, Taken];

type WordAt<Text extends string, Word extends string = ""> = Text extends `${infer First}${infer Rest}`
  ? Uppercase<First> extends Lowercase<First>
    ? First extends "_" | "0" | "1" | "2" | "3" | "4" | "5" | "6" | "7" | "8" | "9"
      ? WordAt<Rest, `${Word}${First}`>
      : Word
    : WordAt<Rest, `${Word}${First}`>
  : Word;
