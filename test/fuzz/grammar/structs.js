// Structs. Every one has the fields x and y.
export const STRUCTS = {
  definition: {
    leaves: [
      "@defineStruct('P', ['x', 'y'])",
      "6× @defineStruct('P', ['x', 'y'<extra-field>], { <struct-options> })<{ x: number; y: number }>",
      "6× @defineStruct('Q', [<new-field>], { parent: <$struct> })",
      "@defineStruct(log('P'), ['x', 'y'], { transparent: <test> })",
    ],
  },
  "extra-field": { leaves: ["", "3× ", ", 'a-b'", ", 'class'", ", 'length'", ", 'other'", ", 'sm'", ", '0'"] },
  "new-field": { leaves: ["", "'z'", "'w'", "'value', 'name'"] },
  "struct-options": {
    leaves: ["transparent: true", "prefab: true", "transparent: true, mutable: true", "mutable: ['x']"],
  },
  members: {
    leaves: [
      "",
      "3× <member*>",
      "2× constructor(<[constructor]><+counter>, <=counter> = <default>) { super(<plain>, <2>); <statement*><[/]>} <member*>",
      "constructor(...all: any[]) { log(all); super(...all); } <member*>",
    ],
  },
  plain: { leaves: ["1", "4× <$number|counter>", "@streamSum([<elements>])"] },
  member: {
    leaves: [
      "<[field]>k = <number>; ",
      "<[field]>static k = <number>; ",
      "3× m(<[method]><+counter>) { <statement*>return this.x + <operand>; } ",
      "m() { return super.m?.(1) ?? super.equals(this); } ",
      "get g() { <[method]>return <number>; } ",
      "toString() { return `(${super.toString()})`; } ",
      "static { <[field]><statement*>} ",
    ],
  },
  instance: {
    leaves: ["({ x: 1 })", "20× new <$struct>(<number>, <number>)"],
    branches: [
      "({ x: <number> })",
      "8× new <$struct>(<number>, <number><,number*>)",
      "4× new <$struct>(<number>, <number>).with({ y: <number> })",
      "new <$struct>(<number>).with({ z: <number>, x: void 0 })",
      "2× new <$struct>(<number>, <any>)",
    ],
  },
  "struct-test": {
    leaves: [
      "@equal(<instance>, <instance>)",
      "3× new <$struct>(<number>, 1).equals(<instance>)",
      "2× @hash(new <$struct>(<digit>, [1])) === new <1>(<digit>, [1]).hashCode()",
      "2× <$struct>.is(<instance>)",
      "2× <instance> instanceof <$struct>",
    ],
  },
};
