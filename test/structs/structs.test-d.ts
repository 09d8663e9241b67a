import { describe, expectTypeOf, test } from "vitest";
import { defineStruct, deserialize, HashMap, HashSet, type Struct } from "../../runtime/index.js";

const Posn = defineStruct("Posn", ["x", "y"], { prefab: true })<{ x: number; y: number }>;
type Posn = InstanceType<typeof Posn>;

class ListNode extends defineStruct("ListNode", ["val", "next"], { mutable: true, transparent: true })<{
  val: number;
  next: ListNode | null;
}> {}

class Tree<T> extends defineStruct("Tree", ["value", "children"], { transparent: true })<{
  value: T;
  children: readonly Tree<T>[];
}> {
  map<U>(f: (value: T) => U): Tree<U> {
    return new Tree(
      f(this.value),
      this.children.map((child) => child.map(f)),
    );
  }

  replaced(value: T): this {
    return this.with({ value });
  }
}

class Account extends defineStruct("Account", ["id", "cents"], { mutable: ["cents"] })<{ id: string; cents: number }> {
  constructor(id: string, cents = 0) {
    super(id, cents);
  }

  credited(cents: number): this {
    return this.with({ cents: this.cents + cents });
  }
}

class Savings extends defineStruct("Savings", ["rate"], { parent: Account })<{ rate: number }> {
  reset(): this {
    return this.with({ cents: 0, rate: 0 });
  }
}

declare const mystery: unknown;

describe("inference", () => {
  test("the constructor takes the fields in the order of the list", () => {
    const Swapped = defineStruct("Swapped", ["a", "b"])<{ b: string; a: number }>;
    expectTypeOf(Swapped).constructorParameters.toEqualTypeOf<[number, string]>();
    expectTypeOf(Swapped.fields).toEqualTypeOf<readonly ["a", "b"]>();
  });

  test("recursive structs", () => {
    expectTypeOf(new ListNode(0, new ListNode(1, null)).next).toEqualTypeOf<ListNode | null>();
  });

  test("mutually recursive structs", () => {
    type Expr = Num | Add;
    class Num extends defineStruct("Num", ["value"], { transparent: true })<{ value: number }> {}
    class Add extends defineStruct("Add", ["left", "right"], { transparent: true })<{ left: Expr; right: Expr }> {}
    const evaluate = (expr: Expr): number => (Num.is(expr) ? expr.value : evaluate(expr.left) + evaluate(expr.right));
    expectTypeOf(evaluate).toBeCallableWith(new Add(new Num(1), new Num(2)));
  });

  test("generic structs", () => {
    const tree = new Tree("a", [new Tree("b", [])]);
    expectTypeOf(tree).toEqualTypeOf<Tree<string>>();
    expectTypeOf(tree.map((text) => text.length).value).toEqualTypeOf<number>();
    expectTypeOf(tree).toExtend<Tree<string | number>>();
    expectTypeOf(tree).not.toExtend<Tree<number>>();
  });

  test("with keeps the subclass", () => {
    expectTypeOf(new Account("a").with({ cents: 1 })).toEqualTypeOf<Account>();
    expectTypeOf(new Savings("a", 1, 2).with({ id: "b", rate: 1 })).toEqualTypeOf<Savings>();
  });

  test("a child has its parent's fields first, and its methods", () => {
    expectTypeOf(Savings).constructorParameters.toEqualTypeOf<[string, number, number]>();
    expectTypeOf(Savings.fields).toEqualTypeOf<readonly ["id", "cents", "rate"]>();
    expectTypeOf(new Savings("a", 1, 2).credited(1)).toEqualTypeOf<Savings>();
    expectTypeOf<Savings>().toExtend<Account>();
    expectTypeOf<Account>().not.toExtend<Savings>();
  });

  test("is narrows", () => {
    if (Account.is(mystery)) expectTypeOf(mystery).toEqualTypeOf<Account>();
    if (Savings.is(mystery)) expectTypeOf(mystery).toEqualTypeOf<Savings>();
    if (Posn.is(mystery)) expectTypeOf(mystery).toEqualTypeOf<Posn>();
    if (Tree.is(mystery)) expectTypeOf(mystery).toEqualTypeOf<Tree<unknown>>();
  });

  test("is promises no methods of a prefab, which may be bare", () => {
    class Vector extends defineStruct("Vector", ["x"], { prefab: true })<{ x: number }> {
      norm(): number {
        return Math.abs(this.x);
      }
    }
    if (!Vector.is(mystery)) return;
    expectTypeOf(mystery.x).toEqualTypeOf<number>();
    expectTypeOf(mystery).not.toHaveProperty("norm");
  });

  test("any string names a field", () => {
    const Odd = defineStruct("Odd", ["a-b", "length", "name"])<{ "a-b": 1; length: 2; name: 3 }>;
    expectTypeOf(new Odd(1, 2, 3)["a-b"]).toEqualTypeOf<1>();
  });

  test("every struct is a Struct", () => {
    expectTypeOf<Posn | Savings | Tree<string>>().toExtend<Struct>();
  });

  test("the collections stand in for Map and Set", () => {
    expectTypeOf(new HashMap([[new Posn(0, 0), "origin"]])).toExtend<Map<Posn, string>>();
    expectTypeOf(new HashSet([new Posn(0, 0)])).toExtend<Set<Posn>>();
    expectTypeOf(deserialize("1", [Posn])).toBeUnknown();
  });
});

describe("wrong uses", () => {
  test("construction", () => {
    // @ts-expect-error too few
    new Posn(1);
    // @ts-expect-error too many
    new Posn(1, 2, 3);
    // @ts-expect-error a wrong type
    new ListNode(1, 2);
    // @ts-expect-error the parent's fields come first
    new Savings(2, "a", 1);
    // @ts-expect-error a wrong type argument
    new Tree<number>("a", []);
  });

  test("assignment", () => {
    new ListNode(0, null).val = 1;
    new Savings("a", 1, 2).cents = 1;
    // @ts-expect-error not mutable
    new Posn(1, 2).x = 1;
    // @ts-expect-error not in the list
    new Account("a").id = "b";
    // @ts-expect-error mutability is not inherited by new fields
    new Savings("a", 1, 2).rate = 1;
  });

  test("with", () => {
    // @ts-expect-error no such field
    new Posn(1, 2).with({ z: 1 });
    // @ts-expect-error a wrong type
    new Posn(1, 2).with({ x: "1" });
    // @ts-expect-error a method is no field
    new Savings("a", 1, 2).with({ credited: () => 1 });
  });

  test("definitions", () => {
    // @ts-expect-error a field without a type
    void defineStruct("A", ["x", "y"])<{ x: number }>;
    // @ts-expect-error a type without a field
    void defineStruct("A", ["x"])<{ x: number; y: number }>;
    // @ts-expect-error no such field
    defineStruct("A", ["x"], { mutable: ["y"] });
    // @ts-expect-error no such option
    defineStruct("A", ["x"], { transparent: true, frozen: true });
    // @ts-expect-error not a struct
    defineStruct("A", ["x"], { parent: Date });
    // @ts-expect-error not a struct
    deserialize("1", [Date]);
  });

  test("structs with the same fields are different types", () => {
    const Size = defineStruct("Size", ["x", "y"], { prefab: true })<{ x: number; y: number }>;
    expectTypeOf(new Size(1, 2)).not.toExtend<Posn>();
    expectTypeOf({ x: 1, y: 2 }).not.toExtend<Posn>();
  });
});
