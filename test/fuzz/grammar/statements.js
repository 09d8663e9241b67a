// Declarations, statements and whole files.

/** The parameters and result of each kind of function that a program may name, and a first use of it. */
const SIGNATURES = [
  ["item number", "log(<1>(<number>, <number>));"],
  ["item test", "log(@streamPipe(<stream>, @filter(<1>), @toArray()));"],
  ["item pair", "const [<=number>, <=number>] = <1>(<number>, <number>);"],
  ["item stream", "log(@streamPipe(<1>(<number>)<,stage*>, <gatherer>));"],
  ["item lone-stage", "log(@streamPipe(<stream>, <1>(<number>), <gatherer>));"],
  ["none number", "log(<1>());"],
  ["fold number", "log(@streamPipe(<stream>, @reduce(<1>, 0)));"],
  ["row test", "log(@streamThread(<stream>, <taker>, <1>, @repeat));"],
  ["whole number", "log(@streamPipe(<stream><,stage*>, <1>));"],
  ["whole stream", "log(@streamPipe(<stream>, <1><,stage*>, <gatherer>));"],
  ["control number", "log(<1>(<test>, <fn none number>));"],
  ["apply number", "log(<1>(<fn item number>, <number>));"],
];

const macro = (signature) => `const <=fn ${signature}> = @defineMacro(<fn ${signature}>); `;

export const STATEMENTS = {
  declaration: {
    family: "statement",
    leaves: [
      "",
      "4× const <=number> = <number>; ",
      "6× let <=counter> = <number>; ",
      "3× const <=array> = [<elements>]; ",
      "2× const <=object> = { k: 1, m(a: any, b: any) { return log(this?.k, a, b, 2); } }; ",
    ],
    branches: [
      "8× const <=number> = <number>; ",
      "5× let <=counter> = <number>; ",
      "2× const <=number>: number = <number>, <=number> = <number>; ",
      "2× var <=counter> = <number>; ",
      "3× const [<=number>, <=number>] = <pair>; ",
      "let [, <=counter> = <number>] = <pair>; ",
      "const [<=number>, ...<=array>] = <stream>; ",
      "const { k: <=number> = <number>, [<number>]: <=unused> } = { j: <number> }; ",
      "2× const <=array> = @streamPipe(<stream><,stage*>, @toArray()); ",
      "6× const <=stream> = <stream>; ",
      "4× <?await>const <=async stream> = <[async]><stream>; ",
      "const <=stage> = <lone-stage>; ",
      "const <=collector> = <collector>; ",
      "2× const <=clause> = <kept>; ",
      "2× const <=thread> = @lambdaStreamThread(<clauses>); ",
      "2× const <=object> = { get k() { return log('get', 1); }, set k(v) { log('set', v); }, " +
        "get m() { log('method'); return (a: any) => log(a); } }; ",
      "4× class <=struct> extends <definition> { <members>} ",
      "2× const <=struct> = <definition>; ",
      "class <=struct> extends <$struct> { <members>} ",
      "2× function <=fn item number>(<[method returns-number]><item>) { <statement*>return <number>; } ",
      ...SIGNATURES.map(([signature]) => macro(signature)),
      ...SIGNATURES.map(([signature]) => `0.4× const <=fn ${signature}> = <fn ${signature}>; `),
    ],
  },

  /** One statement, as the body of an `if` or a loop must be. */
  action: {
    family: "statement",
    isPlain: true,
    leaves: ["; ", "6× log(<any>); ", "2× <$counter> += <number>; ", "<jump>"],
    branches: [
      "14× log(<any>); ",
      "2× log(<any>, <any>); ",
      "4× void 0, <number>; ",
      "3× <site>; ",
      "<collected>; ",
      "2× <test> && <operand>; ",
      "<test> ? <number> : <number>; ",
      "3× <$counter> = <number>; ",
      "2× [<$counter>, <$counter>] = <pair>; ",
      "[<$object>.k, <$array>[<digit> & 1]] = <pair>; ",
      "3× <$fn control number>(<test>, <fn none number>); ",
      "4× if (<test>) <action>",
      "2× if (<test>) <action>else <action>",
      "5× if (<test>) <jump>",
      "3× <block>",
      "6× for (<[loop]>const <=number> of <stream>) <.><body>",
      "2× for (<[loop]>let <=counter> of <stream>) <.><body>",
      "2× for (<[loop]>const [<=number>, <=number>] of <rows>) <.><body>",
      "for (<[loop]>const <=array> of <rows>) <.><body>",
      "for (<[loop]><$counter> of <stream>) <.><body>",
      "for (<[loop]>const <=number> in <pair>) <.><body>",
      "10× <?await>for await (<[loop]>const <=number> of <[async]><stream><[/]>) <.><body>",
      "2× for (<[loop]>let <=number> = <operand> & 1; <.><1> < 2 && (<test>); <1>++, <number>) <.><body>",
      "{ <[loop]>let <+number> = 0; while (<1>++ < 2 && (<test>)) <body>} ",
      "{ <[loop]>let <+number> = 0; do <body>while (<1>++ < 1 && (<test>)); } ",
      "2× <[loop]><+label>: for (const <=number> of <stream>) <.><body>",
      "<[block]><+exit>: <block>",
      "2× switch (<count>) { <[switch]>case <number>: <action>case 1: <statement*>break; default: <action>} ",
      "3× try <block>catch (<[block]><+unused>) { log(<1>?.name); <statement*>} ",
      "2× try { @check(<test>); } catch (<[block]><+unused>) { log(<1>?.name); } ",
      "try { @check(!(<any>)); } catch (<[block]><+unused>) { log(<1>?.name); } ",
      "2× try <block>finally <block>",
      "attempt((<[arrow returns-number]>) => { <statement*>}); ",
      "2× for (<[block]>const <=number> of (function* (<[generator]>) { <statement*>yield <number>; <[/]>})()) log(<1>); ",
      "<?yield>yield* <stream>; ",
      "<?await>{ <[block]>const <=unused> = <[async]><collected>; log(await <1>); } ",
      "<?await>for await (<[block]>const <=number> of (async function* (<[generator await]>) { <statement*>yield <number>; <[/]>})()) log(<1>); ",
    ],
  },
  jump: {
    family: "statement",
    leaves: [
      "log(0); ",
      "fail('jumped'); ",
      "throw <operand>; ",
      "6× <?result>return <result>; ",
      "<?result>return; ",
      "5× <?break>break; ",
      "5× <?continue>continue; ",
      "5× break <$label|exit>; ",
      "5× continue <$label>; ",
    ],
  },
  block: {
    family: "statement",
    leaves: ["{} ", "20× { <[block]><statement><statement*>} "],
  },
  body: {
    family: "statement",
    isPlain: true,
    leaves: ["; ", "2× <action>", "4× { <[block]>log(<$number|counter>); <statement*>} ", "2× <block>"],
  },

  statement: {
    family: "statement",
    isPlain: true,
    leaves: ["", "3× <action>", "2× <declaration>"],
    branches: [
      "24× <action>",
      "12× <declaration>",
      ...SIGNATURES.map(([signature, use]) => `0.4× ${macro(signature)}<.>${use} `),
      "function <=fn item stream>(<[method]><item>) { return @streamPipe(<stream>, <lone-stage>); } " +
        "<[/]><.>log(@streamPipe(<1>(<number>, <number>)<,stage*>, <gatherer>)); ",
      "const <=fn whole stream> = (<[arrow]><+stream>) => @streamPipe(<stream>, <lone-stage>); " +
        "<[/]><.>log([...<1>(<stream>)]); ",
      "const <=fn item lone-stage> = <fn item lone-stage>; <.>log(@streamPipe(<stream>, <1>(<number>), <gatherer>)); ",
      "class <=struct> extends <definition> { <members>} <.>log(<instance>, <struct-test>); ",
      "const <=stream> = @streamPipe(<stream>, <stage>); <.><action>log([...<1>], [...<1>]); ",
      "const <=unused> = @streamPipe(<stream>, <stage>)[globalThis.Symbol.iterator](); <.>log(<1>.next().value); " +
        "<action>log(<1>.return?.().done, <1>.next().value); ",
    ],
  },

  "module-statement": {
    family: "statement",
    leaves: ["", "5× <declaration>", "3× <export>", "<statement>"],
  },
  export: {
    leaves: [
      "",
      "2× export const <=number> = <number>; ",
      "2× export let <=counter> = <number>; ",
      "export const [<=number>, <=number>] = <pair>; ",
      "export const <=stream> = <stream>; ",
      "export class <=struct> extends <definition> { <members>} ",
      "export function <=fn item number>(<[method returns-number]><item>) { return <number>; } ",
      ...SIGNATURES.map(([signature]) => `export ${macro(signature)}`),
    ],
  },
  library: { leaves: ["", "20× <declaration*><export><export*>"] },
  main: {
    leaves: [
      "",
      "2× <module-statement*><statement>log(<collected>); <statement*>",
      "6× <module-statement*>export default function (<[method returns-number]>) { <statement*>log(<any>); <statement>}",
      "4× <module-statement*>export default async function (<[method await returns-number]>) { <statement*>log(<any>); <statement>}",
      "<module-statement*>namespace space { <[namespace]>export const <=number> = <number>; <.><statement>log(<any>); }",
    ],
  },
};
