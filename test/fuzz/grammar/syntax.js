// What printing can get wrong: a small macro's body of every precedence, in a place of every precedence.
const UNARY = ["-", "+", "- ", "~", "!", "typeof ", "void "];
const BINARY = ["+", "-", "*", "/", "%", "**", "<", ">", ">=", "<<", ">>", ">>>", "&", "|", "&&", "||", "??", "==="];

/** `$` is an operand. */
const SHAPES = [
  "3× $",
  ...UNARY.map((sign) => `${sign}$`),
  ...UNARY.slice(0, 2).flatMap((sign) => [`${sign}$ as number`, `<?angles>${sign}‹any›$`, `<?angles>‹any›${sign}$`]),
  ...BINARY.map((sign) => `0.5× $ ${sign} $`),
  ...["+", "*", "**", ">", "&&", "??"].map((sign) => `0.5× $ as any ${sign} $`),
  "2× $ as any",
  "$ satisfies unknown",
  "($ as any) < $",
  "$ < $ > ($)",
  "$ * ($ as number)",
  "($ + $ as number) * 2",
  "2× $ ? $ : $",
  "($, $)",
  "$!",
  "($ as any)!",
  "$ in [1, 2]",
  "$ instanceof globalThis.Object",
  "$?.valueOf",
  "($ as any)?.k?.j",
  "$.valueOf?.()",
  "[$][0]",
  "`${$}`",
  "<?await>await $",
];
const shapesOf = (operand) => SHAPES.map((shape) => shape.replace(/\$(?!\{)/g, operand));

/** Defines a macro with `body`, for the `use` that follows. */
const small = (body, use) => `const <=small> = @defineMacro((<[arrow]><+counter>, <+counter>) => ${body}<[/]>); <.>${use}`;

export const SYNTAX = {
  variable: { leaves: ["(1)", "12× <$counter|number>", "(<digit>)", "2× <literal>"] },
  literal: {
    leaves: [
      "'a'",
      "'\\ud83d'",
      "'\\u{1F600}\\0\\x31\\u2028'",
      "'\\'\"\\\\n'",
      "'a\\\nb'",
      "`\\ud83d\\`\\${\\r\n`",
      "/[/\\]]\\//u.source",
      "0x1f",
      "(1_0.5e-1)",
      "(-0)",
      "(-2)",
      "1e21",
      "globalThis.String.raw`\\u\\x`",
    ],
  },
  "small-body": {
    leaves: [
      "1",
      ...shapesOf("<variable>"),
      "<$counter>++",
      "--<$counter>",
      "<$counter> = <variable>",
      "({ k: <variable> })",
      "({ k: <variable> }).k",
      "(function () { return 1; })()",
      "new globalThis.Number",
      "[<variable>].map(‹T,›(each: T) => each as T)[0]",
      "<$fn item number>(<variable>)",
      "2× <?angles>[<variable>].map(‹T›(each: T): T => ‹T›each)[0]",
      "log‹number›(<variable>)",
      "(log‹number›)(<variable>)",
      "(log(0) && import(/* webpackIgnore: true */ 'absent'))",
      "(log(0) && import(/* webpackIgnore: true */ <variable>))",
    ],
  },
  "small-call": {
    family: "expression",
    leaves: ["(1)", "20× <$small>(<variable>, <variable>)", "3× <variable>"],
    branches: [
      "12× <$small>(<variable>, <variable>)",
      "4× <$small>(<around>, <around>)",
      "2× <$small>(<number>, <variable>)",
      "2× <variable>",
    ],
  },
  around: { family: "expression", leaves: ["1", ...shapesOf("<small-call>")] },
  "small-use": {
    family: "statement",
    leaves: [
      "; ",
      "12× log(<around>); ",
      "4× log(<around>, <$counter|number>); ",
      "2× <small-call>; ",
      "void 0; <around>\nlog(0); ",
      "4× log(((<[arrow]><+counter>) => <around>)(<digit>)); ",
      "3× log((function (<[method]><+counter>) { return <around>; })(<digit>)); ",
      "for (<[block]>let <=number> = <small-call>; !log(1); ); ",
      "attempt(<[arrow]>() => { throw <around>; }); ",
      "attempt(<[arrow]>() => new (<small-call>)); ",
      "attempt(<[arrow]>() => (<small-call>).k); ",
      "log([...(function* (<[generator]>) { yield <around>; })()]); ",
      "log(@streamPipe([<elements>], @map((<[arrow]><+counter>) => <around>), @toArray())); ",
    ],
  },

  /** Unbraced, so that an `else` could join the wrong `if` once a jump has been tidied away. */
  ifs: {
    family: "statement",
    leaves: [
      "; ",
      "4× if (<test>) if (<test>) <branch>else <branch>else <branch>",
      "2× if (<test>) if (<test>) <branch>else <branch>",
      "2× if (<test>) { if (<test>) <branch>} else <branch>",
      "2× if (<test>) <branch>else if (<test>) <branch>else <branch>",
      "if (<test>) for (<[loop]>const <=number> of [<elements>]) <.><ifs><[/]>else <branch>",
    ],
  },
  branch: {
    family: "statement",
    leaves: ["; ", "4× log(<label>); ", "4× <?continue>continue; ", "3× <jump>"],
    branches: ["3× log(<label>); ", "4× <?continue>continue; ", "3× <jump>", "2× <action>", "<ifs>"],
  },

  statement: {
    isAddition: true,
    leaves: [small("<small-body>", "<small-use>")],
    branches: [
      `5× ${small("<small-body>", "<small-use><small-use*>")}`,
      small("<small-body> // note\n", "<small-use>"),
      small("{ <ifs>return <small-body>; }", "<small-use>"),
    ],
  },
  export: { isAddition: true, leaves: [`3× export ${small("<small-body>", "")}`] },
  action: {
    isAddition: true,
    branches: [
      "2× <ifs>",
      "3× for (<[loop]>const <=number> of @streamPipe(<stream>, <stage>)) <.>{ <[block]><ifs><[/]>} ",
      "@streamPipe(<stream>, @forEach((<[arrow returns-number]><+counter>) => { <ifs>})); ",
    ],
  },
  "module-statement": { isAddition: true, leaves: ["2× <small-import>"] },
  "small-import": { leaves: ["", "20× log(<$small>(<variable>, <variable>)); <small-use>"] },
  number: { isAddition: true, branches: ["<?angles>‹number›<operand>", "(<number>) as any as number"] },
  any: { isAddition: true, leaves: ["0.3× <literal>"], branches: ["<literal>", "2× <$fn item number|fn none number>.name"] },
};
