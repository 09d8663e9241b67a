// Patterns, as clauses and in constants; monitors and violations; take functions that loop over the rest.
export const PATTERNS = {
  pattern: {
    leaves: [
      "@one(1)",
      "2× @many(<element-test>)",
      "3× @sequence(<element-test>, <element-test>)",
      "@optional(<element-test>)",
    ],
    branches: [
      "5× @sequence(<pattern-part><,pattern-part*>)",
      "3× @sequence(<element-test>, @many(<pattern-part>), <element-test>)",
      "3× @either(<pattern-part><,pattern-part*>)",
      "2× @optional(<pattern-part>)",
      "3× @many(<pattern-part><pattern-counts>)",
      "2× @one(<element-test>, <label>)",
      "@sequence(...[<pattern-part>, <pattern-part>])",
      "@sequence(@many(<element-test>), 1, @many(@either(0, 1, 2), 5, 5))",
      "3× <$clause-pattern>",
    ],
  },
  "pattern-part": {
    leaves: ["1", "4× <element-test>", "2× <$clause-pattern>"],
    branches: ["3× <element-test>", "2× <pattern>"],
  },
  "pattern-counts": { leaves: ["", "2× , 1", ", 0, 2", ", 2, 2", ", <size>"] },
  "element-test": {
    leaves: [
      "1",
      "2× 2",
      "0",
      "2× 3",
      "'2'",
      "{}",
      "{ length: 1 }",
      "<number>",
      "{ k: <number> }",
      "4× <fn item test>",
    ],
  },
  "violation-options": {
    leaves: [
      "{}",
      "4× { by: <fn item number> }",
      "2× { by: <fn item pair> }",
      "3× { by: <fn item test>, within: <count>, time: (_x: any, at: number) => at }",
      "{ within: 1, time: <fn item number> }",
      "log({ by: log })",
    ],
  },
  "pushed-clauses": {
    leaves: [
      "@one(1)",
      "4× <pattern>, @repeat",
      "3× <pattern>, <guard>, @repeat",
      "<pattern>, @end",
      "<pattern>, <pattern>, <guard>",
      "@takeWhile(<fn item test>), <guard>, @take(<count>), @repeat",
    ],
  },
};

export const USES = {
  clause: { isAddition: true, leaves: ["4× <pattern>"] },
  clauses: { isAddition: true, leaves: ["8× <pushed-clauses>", "2× <pattern><,clause*>"] },
  word: { isAddition: true, leaves: ["${<pattern>} "] },
  declaration: { isAddition: true, branches: ["3× const <=clause-pattern> = <pattern>; "] },
  taker: {
    isAddition: true,
    branches: [
      "2× @take(function* (<[generator]><+stream>) { for (const <[loop]><+number> of <1>) " +
        "{ <statement*>yield <2>; if (<test>) return; } })",
      "@take((<[arrow]><+stream>) => { const <+array>: any[] = []; " +
        "for (const <[block]><+number> of <1>) { if (<test>) break; <2>.push(<3>); } <[/]>return <2>; })",
    ],
  },
  collected: {
    isAddition: true,
    leaves: [
      "@assertStreamThread(<stream>, <clauses>)",
      "2× @streamPipe(<stream>, @violations(<violation-options>, <pushed-clauses>), @take(<count>), @toArray())",
      "((m: any) => @streamPipe([1, 2, 3, 1, 0], @map(m.push), @toArray()))(@monitor(<pushed-clauses>))",
      "((m: any) => (m.push(1), m.push(2), m.end()))(@monitor(<pushed-clauses>))",
    ],
  },
};
