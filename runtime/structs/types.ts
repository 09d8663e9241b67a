// The members named with `~` exist only in the types. They are not symbols, which a user's declaration file could not
// name, and which would set the ESM build's structs apart from the CommonJS build's.

/** Any struct class, or a subclass of one. */
export type AnyStructClass = (abstract new (...values: never) => Struct) & { readonly fields: readonly string[] };

/** The third argument of `defineStruct`. With none of these a struct is opaque: it equals only itself. */
export interface StructOptions<Field extends string = string> {
  /** Instances of this definition compare and hash by their fields, and print them. */
  readonly transparent?: boolean;
  /** Transparent, serialisable, and the same type as any other prefab with this name and these field names. */
  readonly prefab?: boolean;
  /** The fields that may be assigned, or `true` for all. Only the types enforce this; nothing is frozen. */
  readonly mutable?: boolean | readonly Field[];
  /** The struct to extend. Its fields come first, and it decides between opaque, transparent and prefab. */
  readonly parent?: AnyStructClass;
}

/** What every struct has besides its fields. */
export interface Struct<Name extends string = never, Fields = unknown> {
  /** Exists only in the types, to tell apart structs that have the same fields. */
  readonly "~names"?: Record<Name, true>;
  /** A copy with some fields replaced, made by passing all the fields in order to this value's own constructor. */
  with(changes: Partial<Fields>): this;
  /** The same as `equal(this, other)`. */
  equals(other: unknown): boolean;
  /** The same as `hash(this)`. */
  hashCode(): number;
}

/** What every struct class has besides its constructor. */
export interface StructStatics<Name extends string, Fields extends readonly string[], Prefab extends boolean> {
  /** The names of the fields in order, the parent's first. */
  readonly fields: Fields;
  /** Whether `value` is one of these structs or of a struct that descends from it. The fields are not checked. */
  is<Class>(this: Class, value: unknown): value is Recognised<InstanceOf<Class>, Name, Fields[number], Prefab>;
  /** Exists only in the types, to pass prefab on to children. */
  readonly "~prefab"?: Prefab;
}

/** What `defineStruct` returns. Give it the types of the fields as a type argument. */
export type StructClass<
  Name extends string,
  Own extends readonly string[],
  Mutable extends string = never,
  Parent = unknown,
  Prefab extends boolean = false,
> = StructStatics<Name, readonly [...FieldsOf<Parent>, ...Own], Prefab> &
  (new <T extends Record<Exclude<Own[number], keyof T>, unknown> & Only<T, Own[number]>>(
    ...values: Arguments<Parent, [...ValuesOf<InstanceOf<Parent>, FieldsOf<Parent>>, ...ValuesOf<T, Own>], Own, T>
  ) => InstanceOf<Parent> &
    Struct<Name, AllFields<Parent, Settable<T>>> & { readonly [K in Exclude<Own[number], Mutable>]: T[K & keyof T] } & {
      -readonly [K in Mutable & Own[number]]: T[K & keyof T];
    });

type Only<T, Field> = { [K in keyof T]: K extends Field ? unknown : never };

type AllFields<Parent, T> = unknown extends Parent
  ? T
  : Pick<InstanceOf<Parent>, FieldsOf<Parent>[number] & keyof InstanceOf<Parent>> & T;

/** An optional field can be set back to `undefined`, whatever `exactOptionalPropertyTypes` says. */
type Settable<T> = [OptionalKeys<T>] extends [never] ? T
  : Omit<T, OptionalKeys<T>> & { [K in OptionalKeys<T>]: Required<T>[K] | undefined };

type OptionalKeys<T> = { [K in keyof T]-?: object extends Pick<T, K> ? K : never }[keyof T];

/** `Values`, of which the optional ones at the end may be left out. */
type Arguments<Parent, Values extends unknown[], Own, T, Rest extends unknown[] = []> =
  Values extends [...infer Head, infer Last]
    ? MayOmit<Parent, Head["length"], Own, T> extends true
      ? Arguments<Parent, Head, Own extends readonly [...infer Others, unknown] ? Others : [], T, [Last?, ...Rest]>
      : [...Values, ...Rest]
    : [...Values, ...Rest];

/** Whether the last of `Own` is optional. With none left, whether the parent can do with `Count` values. */
type MayOmit<Parent, Count, Own, T> = Own extends readonly [...unknown[], infer Last]
  ? Last extends OptionalKeys<T> ? true : false
  : Parent extends abstract new (...values: infer Values) => unknown
    ? Count extends Values["length"] ? true : false
    : false;

type ValuesOf<T, Fields extends readonly string[]> = { -readonly [I in keyof Fields]: T[Fields[I] & keyof T] };

type FieldsOf<Class> = Class extends { readonly fields: infer Fields extends readonly string[] } ? Fields : [];

type InstanceOf<Class> = Class extends abstract new (...values: never) => infer Instance
  ? Instance
  : Class extends { readonly prototype: infer Instance }
    ? Instance // a private constructor
    : unknown;

/** A prefab may come from another definition, and so lack what this class adds. A detached `is` knows no class. */
type Recognised<Instance, Name extends string, Field extends string, Prefab> = unknown extends Instance
  ? Bare<Name, Record<Field, unknown>>
  : Prefab extends false
    ? Instance
    : keyof Instance extends Field | keyof Struct
      ? Instance
      : Bare<Name, Pick<Instance, Field & keyof Instance>>;

type Bare<Name extends string, Fields> = Struct<Name, Fields> & Readonly<Fields>;

type MutableOf<Options, Field> = Options extends { mutable: true }
  ? Field
  : Options extends { mutable: readonly (infer Listed extends string)[] }
    ? Listed
    : never;

/** The type of `defineStruct`. */
export type DefineStruct = <
  Name extends string,
  const Own extends readonly string[],
  const Options extends StructOptions<Own[number]> = object,
>(
  name: Name,
  fields: Own,
  options?: Options & Record<Exclude<keyof Options, keyof StructOptions>, never>,
) => StructClass<
  Name,
  Own,
  MutableOf<Options, Own[number]>,
  Options extends { parent: infer Parent } ? Parent : unknown,
  Options extends { prefab: true } | { parent: { readonly "~prefab"?: true } } ? true : false
>;
