// What an emitter rewrites, adding names of its own or moving code: classes, decorators, namespaces, enums, `using`, JSX.

/** Emitted code reads these, though the source does not say so. */
const IMPLICIT = "exports require h h React _jsx _a _b _this tslib_1 library_js_1 __classPrivateFieldGet".split(" ");

/** The program's own code never stands where such a name is hidden: uncompiled, the emitter would get that wrong. */
const hiding = (name) => [
  `const <=unused> = @defineMacro(<[arrow]>() => <exposed><[/]>); <.>log(((${name}) => [<1>(), ${name}])(<digit>)); `,
  `const <=unused> = @defineMacro((${name}, f) => [f(${name}), ${name}++]); <.>log(<1>(log(1), <[arrow]>() => <exposed>)); `,
  `log(@streamPipe([1, 2], @map((${name}) => ${name}++ + ${name}), @map(<[arrow]>() => <exposed>), @toArray())); `,
];

/** A macro that reads the name which the rest of the rule declares, as <1>. */
const reader = (kind, read) => `<~${kind}>const <=fn none number> = @defineMacro(() => ${read}); <.>`;

export const LOWERED = {
  hiding: { leaves: ["", ...IMPLICIT.flatMap(hiding)] },
  exposed: {
    family: "expression",
    leaves: ["1", "4× <$number|counter>", "8× <?jsx><element>", "2× <number>", "log(<variable>)?.valueOf() ?? 1"],
  },

  class: {
    leaves: [
      "{ k = 1; }",
      "6× { <field><field*>constructor(<[constructor]><own-parameters>) { <statement*>log(<any>); <[/]>} <method*>}",
      "3× { <field><field*><method*>}",
      "2× extends globalThis.Object { <field><field*>constructor(<[constructor]><own-parameters>) { super(); log(<any>); <[/]>} }",
      "{ <[field]>#p = <number>; k = this.#p + <operand>; <[/]>m(<[method]><+counter>) { return this.#p += <operand>; } }",
      "{ <[field]>k = <number>; <[/]>constructor() { this.j = @streamPipe(<[constructor]><stream>, <stage>, <gatherer>); } }",
    ],
  },
  field: {
    leaves: [
      "k = 1; ",
      "5× <[field]>k = <$number|counter|array>; ",
      "3× <[field]>k = <number>; ",
      "<[field]>j = <any>; ",
      "<[field]>static k = <number>; ",
      "2× [<key>] = <[field]><number>; ",
      "static { <[field]><statement*>} ",
      "0.3× <?standard>accessor a = <[field]><number>; ",
    ],
  },
  key: { leaves: ["'j'", "log('j')", "3× <$number|counter>"], branches: ["<number>"] },
  "own-parameters": {
    leaves: ["", "2× <+counter>", "3× public <+counter>", "readonly <+number>, private <=counter> = <default>"],
  },
  method: {
    leaves: [
      "m() { return 1; } ",
      "3× m(<[method returns-number]><item>) { <statement*>return <number>; } ",
      "m(<[method]>{ k: <=counter> = <default>, ...<=unused> }: any = {}<.>) { var <=counter> = <number>; <.>return <number>; } ",
    ],
  },
  decorator: {
    leaves: ["noted", "6× <$decorator>(<digit>)", "(<test> ? noted : noted)"],
    branches: ["noted", "6× <$decorator>(<number>)", "(log(<number>), noted)"],
  },
  "decorator-body": {
    leaves: [
      "noted",
      "<[arrow]>() => void log(<number>)",
      "2× { const <=number> = <number>; <.>return <[arrow]>() => void log(<1>, <number>); }",
      "<test> ? noted : () => {}",
    ],
  },
  decorated: {
    leaves: [
      "m() {} ",
      "3× @<decorator> m(<[method]><+counter>: number) { return <number>; } ",
      "2× @<decorator> k: <type> = <[field]><number>; ",
      "@<decorator> static j = <[field]><number>; ",
      "<?experimental>m(@<decorator> given: <type>) {} ",
    ],
  },
  type: { leaves: ["any", "number", "number[]", "3× <$class|struct>"] },

  element: {
    leaves: [
      "‹a /›",
      "3× ‹a›{<number>}‹/a›",
      "2× ‹a b={<number>} {...{ c: <number> }} d='&lt;\\'› t &amp; {<any>} ‹b /› ‹/a›",
      "‹›{<number>}{<element>}‹/›",
      "((Part) => ‹Part k={<number>} /›)(log)",
    ],
  },

  resource: { leaves: ["resource(1)", "6× resource(<number>)", "resource(<digit>, true)", "null"] },
  /** Its source runs a callback between one round of a loop and the next. */
  stepped: { leaves: ["[1]", "9× @streamPipe(@iterate((n) => log(n + 1), <digit>), @take(<count>))"] },
  using: {
    leaves: [
      "",
      "4× using <=unused> = <resource>; ",
      "using <=unused> = <resource>, <=unused> = <resource>; ",
      "6× <?await>await using <=unused> = resourceAsync(<number>); ",
    ],
  },

  "namespace-member": {
    leaves: ["", "2× export const <=number> = <number>; ", "3× export let <=counter> = <number>; ", "2× <statement>"],
  },
  /** These stand only at the top of a file. */
  "module-statement": {
    isAddition: true,
    leaves: [
      "0.6× namespace <+unused> { <[namespace]>export let <=counter> = <digit>; <.><namespace-member*>" +
        "export const f = <[arrow]>() => [<any>, @streamSum(@range(0, 4, <2>))]; <[/]><[/]>} <1>.<2> = 2; log(<1>.f()); ",
      "0.6× namespace <+unused> { <[namespace]>export let <=counter> = <digit>; <.><[/]>} " +
        // Only read, since esbuild loses an assignment to a member of an earlier block.
        "namespace <1> { <[namespace]><^2>log(@streamSum(@range(0, 4, <2> + 1)), <2>); } ",
      "0.5× enum <+unused> { <[enum]><=number> = <digit>, <.><=number> = <number>, <.>last = <number><[/]> } log(<1>); ",
      "0.3× const enum <+unused> { a = 1, b } log(@streamPipe(@range(<1>.a, 5, <1>.b), @map((n) => n * <1>.b), @toArray())); ",
      "0.5× <hiding>",
    ],
  },

  statement: {
    isAddition: true,
    branches: [
      "3× class <=class> <class> <.>{ const made = new <1>(<digit>); log({ ...made }, made.m?.(<digit>), <1>.k); } ",
      "const <=unused> = @defineMacro((<[arrow]><+counter>) => <[arrow]>() => class <class><[/]><[/]>); " +
        "<.>log({ ...new (<1>(<number>)())(1) }); ",
      "1.5× const <=decorator> = @defineMacro((<[arrow]><+counter>) => <decorator-body><[/]>); " +
        "<.>@<decorator> class <=class> { <decorated><decorated*>} <.>log({ ...new <3>() }, <3>.prototype['design:type']); ",
      `${reader("unused", "<1>.k")}@(replaced) class <1> { static k = 2; static f() { <[method]>return <2>() + <operand>; <[/]>} } log(<1>.f()); `,
      `0.3× ${reader("unused", "<1>.k")}class <1> { static k = 2; static j = <[field]><2>() + <operand>; <[/]>} log(<1>.j); `,
      "1.5× <hiding>",
      "const <=unused> = <anonymous>; <.>log(<1>.name, <any>); ",
    ],
  },
  anonymous: { leaves: ["() => 1", "function () {}", "class {}", "(() => 1) as any", "(0, () => 1)"] },
  export: {
    isAddition: true,
    leaves: ["0.5× export class <=class> <class> ", "0.3× export enum <=unused> { a = <number> } "],
  },
  main: {
    isAddition: true,
    leaves: ["0.6× <module-statement*>export function early(<[method returns-number]>) { log(<any>); <[/]>} <statement*>"],
  },
  action: {
    isAddition: true,
    branches: [
      "{ <[block]><using><statement><statement*>} ",
      "2× for (<[loop]>const <=number> of <stream>) <.>{ <[block]><using>log(<1>); <statement*>} ",
      "3× <?await>for await (<[loop]>const <=number> of <[async]><stream><[/]>) <.>{ <[block]><using>log(<1>); <statement*>} ",
      "for (<[loop]>const <=number> of <stepped>) <.>{ <[block]><using>log(<1>); <statement*>} ",
      "0.5× for (<[loop]>using <=unused> of @streamPipe(<stream>, @map(resource))) <.><body>",
    ],
  },
  fn: { isAddition: true, branches: ["0.5× (<[arrow]><parameters>) => { <using>return <result>; }"] },
  operand: {
    isAddition: true,
    branches: ["(new <$class>(<number>).m?.(<number>) ?? 1)", "4× <?jsx>(log(<element>), <operand>)"],
  },
  any: { isAddition: true, leaves: ["<?jsx><element>"], branches: ["({ ...new (class <class>)(1) })", "8× <?jsx><element>"] },

  ending: { leaves: ["", "3× ", ", 'absent'", ", 'null'", ", 'primitive'"] },
  stream: {
    isAddition: true,
    leaves: ["1.5× watched([<elements>]<ending>)", "2× <?async>watchedAsync([<elements>]<ending>)"],
  },
};
