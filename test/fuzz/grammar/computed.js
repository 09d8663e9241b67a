// loop, comptime and expanders. Each expander agrees with its function, for arguments that are numbers.

const lasts = (tail) => `@loop([<digit>, <number>], (<[arrow]><+unused>, <+number>, <+counter>) => ${tail}`;
/** <1> is `recur`, and <2> counts down. */
const AGAIN = "<1>(<2> - 1, <number>)";

/** The results of a function and of its expander. */
const MACROS = [
  ["a * a - b", "code`${a} * ${a} - ${b}`"],
  ["-b", "code`-${b}`"],
  ["a", "a"],
  ["a ? b : 0", "code`${a} ? ${b} : 0`"],
  ["a + b", "b.isConstant ? code`${a} + ${b.value}` : void 0"],
  ["(atEnd(() => [a, b]), a)", "code`(atEnd(() => [${[a, b]}]), ${a})`"],
  ["[a].map((x) => x + b)[0]", "code`[${a}].map((x) => x + ${b})[0]`"],
  ["(log(a), b)", "code`((x, i) => { let total = i; log(x); return total; })(${a}, ${b})`"],
  ["a + 1 + (b + 1)", "code`${[a, b].map((x) => code`${x} + 1`).reduce((x, y) => code`${x} + ${y}`)}`"],
  // The patterns have no place where a comment could be put.
  ["b", "b.match('$x+$y') ? code`${b.match('$x+$y').x} + ${b.match('$x+$y').y}` : b"],
  ["b", "b.match('$f\\x28...$xs\\x29') ? code`${b.match('$f\\x28...$xs\\x29').f}(${b.match('$f\\x28...$xs\\x29').xs})` : b"],
  ["b", "b.match('$x?$y:$z') ? (({ x, y, z }) => code`!${x} ? ${z} : ${y}`)(b.match('$x?$y:$z')) : void 0"],
];

const macro = ([fn, result]) =>
  `const <=expanded> = @defineMacro((a: any, b: any) => ${fn}, ({ code }, a, b) => ${result}); `;

/** The generator never declares `p` or `q`. */
const withFreeName = (fn, code) =>
  `const <=expanded> = @defineMacro((p: any, q: any) => ${fn}, ({ code }, p, q) => code\`${code}\`); `;

const DEFINITIONS = [
  ...MACROS.map(macro),
  withFreeName("<$number|counter> + q", "<2> + ${q}"),
  withFreeName("@streamSum([p, q])", "@streamSum([${p}, ${q}])"),
];
const CALL = "(<number>, <expanded-argument>)";

export const COMPUTED = {
  "expanded-argument": {
    family: "expression",
    leaves: ["1", "<operand> + <operand>"],
    branches: [
      "2× <number>",
      "3× <operand> + <operand>",
      "(<test>) ? <operand> : <operand>",
      "<$object>.m(<number>, <number>)",
    ],
  },
  known: {
    family: "expression",
    leaves: ["1", "<digit>", "3× <$number|counter>", "<$array>.length", "<$fn item number>(<digit>, 1)"],
    branches: ["<known> * 2 + <known>", "@streamSum([<known>, <known>])", "<number>"],
  },
  operand: {
    isAddition: true,
    branches: [
      `0.7× ${lasts(`<2> > 0 ? ${AGAIN} : <number>)`)}`,
      `0.7× ${lasts(`{ <statement*>if (<2> > 0) return ${AGAIN}; <statement*>return <number>; })`)}`,
      `0.2× ${lasts("<2> > 0 && <1>(...[<2> - 1, <number>]))")}`,
      `0.2× ${lasts(`{ try { return <2> > 0 ? ${AGAIN} : <number>; } finally { log(<2>, <3>); } })`)}`,
      "0.8× @comptime(<[arrow]>() => <known>)",
      "0.3× @comptime(<[arrow]>() => [<known>, { k: <known> }]).length",
      `6× <$expanded>${CALL}`,
    ],
  },
  declaration: { isAddition: true, branches: DEFINITIONS.map((rule) => `0.25× ${rule}<.>log(<1>${CALL}); `) },
  export: { isAddition: true, branches: DEFINITIONS.map((rule) => `0.15× export ${rule}`) },
};
