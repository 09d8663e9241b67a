// Chunks, windows and tuples that are read where they stand, and streams and steps that are used by name.
const READ = "(<[arrow]><+array>) =>";

export const IN_PLACE = {
  batching: {
    leaves: ["@chunk(2)", "@windows(2)", "2× @chunk(<size>)", "2× @windows(<size>)", "@chunk(9)", "@windows(9)"],
  },
  long: { leaves: ["[3, 1, 4, 1, 5, 9, 2, 6, 5, 3, 5]", "2× <stream>", "3× <$array>", "'a😀bc'"] },
  visit: {
    leaves: [
      "includes(1)",
      "includes(<number>)",
      "join('-')",
      ...["every", "some", "find", "findIndex"].map((method) => `${method}(<fn item test>)`),
      "forEach(<fn item any>)",
      "2× reduce(<fn fold number>)",
      "2× reduce(<fn fold number>, <number>)",
    ],
  },
  /** A callback that only reads its array, unless a phrase inside it does more. */
  reader: {
    leaves: [
      "(<[arrow]><+unused>) => <1>.length",
      `2× ${READ} <1>[<digit>] + <1>.at(-1)`,
      `${READ} (<number>, <1>[<1>.length - 1])`,
      `${READ} <1>[<number>]`,
      `2× ${READ} <1>[<1>.length - 1] - <1>[0] * <operand>`,
      `3× ${READ} <[sync]>@streamSum(<1>)`,
      `4× ${READ} <[sync]>@streamPipe(<1><,stage*>, <collector>)`,
      `2× ${READ} <[sync]>@streamPipe(<1>, @filter((x) => x > <operand>), @max())`,
      `${READ} <[sync]>@streamPipe(@zip(<1>, <stream>), @map(<fn row number>), @sum())`,
      `2× ${READ} { let t = 0; for (let j = 0; j ‹ <1>.length; j++) ` +
        "{ t += <1>[j]; <[block]><statement*>} return t; }",
      `${READ} { for (<[loop]>const <=number> of <1>) <.><body><[/]>return <1>[0]; }`,
      `${READ} { const [<=number>, <=number> = 5] = <1>; <.><statement*>return <number>; }`,
      `${READ} { const [<=number>, , <=number>] = <1>; <.><statement*>return <number>; }`,
      `${READ} globalThis.Math.max(...<1>)`,
      `2× ${READ} <1>.<visit>`,
      `${READ} <1>.reduce(<fn fold number>, <number>)`,
      `${READ} <1>.reduce((a, b) => a * 2 + b + <1>[0])`,
      `${READ} <1>.some((x, i) => x > <1>[i + 1] + <operand>)`,
      `${READ} Math.min(...<1>)`,
      "(<[arrow]>[<+number>, ...<+array>]) => <2>.<visit>",
      `${READ} log(<1>.join(), <1>.indexOf(<number>))`,
      "2× <fn row number>",
    ],
  },

  stream: {
    isAddition: true,
    branches: [
      "8× @streamPipe(<long>, <batching>, @map(<reader>))",
      "@streamPipe(@zip(<long>, <long>), @map(<reader>))",
    ],
  },
  rows: {
    isAddition: true,
    branches: ["3× @streamPipe(<long>, <batching>, @filter(<reader>))", "@zip(<stream>, @range(0, <count>))"],
  },
  action: {
    isAddition: true,
    branches: [
      "for (<[loop]>const [<=number>, <=number> = <number>] of <rows>) <.><body>",
      "<[loop]><+label>: for (const <=number> of @streamPipe(<stream>, <lone-stage>)) <.><body>",
    ],
  },
  declaration: {
    isAddition: true,
    branches: [
      "3× const <=stream> = @streamPipe(<stream>, <lone-stage>); <.>log(@streamPipe(<1><,stage*>, <collector>)); ",
      "2× const <=stream> = @streamPipe(<stream>, <lone-stage>); <.>for (const x of <1>) log(x); ",
      "2× const <=stage> = <lone-stage>; <.>log(@streamPipe(<stream>, <1>, <gatherer>)); ",
      "const <=collector> = <collector>; <.>log(@streamPipe(<stream>, <1>)); ",
      "const <=fn row number> = <reader>; <.>log(@streamPipe(<long>, <batching>, @map(<1>), @toArray())); ",
    ],
  },
};
