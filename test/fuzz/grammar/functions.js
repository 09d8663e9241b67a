// Callbacks and macros' bodies, and the lists of parameters that they take.
export const FUNCTIONS = {
  fn: {
    leaves: ["8× (<[arrow]><parameters>) => (<result>)", "<named>"],
    branches: [
      "10× (<[arrow]><parameters>) => <result>",
      "8× (<[arrow]><parameters>) => { <statement*>return <result>; }",
      "2× (<[arrow]><parameters>): any => { <statement*>if (<test>) return <result>; <statement*>return <result>; }",
      "(<[arrow]><parameters>) => { if (<test>) { <[block]><statement*>return <result>; <[/]>} else return <result>; }",
      "(<[arrow]><parameters>) => { try { <[block]><statement*>return <result>; <[/]>} finally { <[block]><statement*>} }",
      "2× function (<[method]><parameters>) { <statement*>return <result>; }",
      "function <[block]><+unused>(<[method]><parameters>) { return <result>; }",
      "6× <?async>async (<[arrow await]><parameters>) => <result>",
      "6× <?async>async (<[arrow await]><parameters>) => { <statement*>return <result>; }",
      "<?async>async function (<[method await]><parameters>) { <statement*>return <result>; }",
      "4× <named>",
    ],
  },

  none: { leaves: [""] },
  item: {
    leaves: ["", "12× <+counter>", "6× <+counter>, <+counter>", "<+counter>: number"],
    branches: [
      "10× <+counter>",
      "6× <+counter>, <+counter>",
      "<=counter> = <default>",
      "<+counter>, <=counter> = <default>",
      "<+counter>, <+counter>, <=counter> = <default>",
      "...<+array>",
      "<+counter>, ...<+array>",
      "...[<+counter>, <+counter>]",
      "{ k: <=counter> = <default> }",
    ],
  },
  default: { leaves: ["1"], branches: ["<[parameter]><number>"] },
  fold: {
    leaves: ["", "8× <+counter>, <+counter>", "3× <+counter>, <+counter>, <+counter>", "<+counter>", "...<+array>"],
  },
  folded: { leaves: ["", "8× [<+counter>, <+counter>], <+counter>", "[, <+counter>]", "2× <+array>, <+counter>"] },
  parts: { leaves: ["[]", "6× [<+counter>, <+counter>]", "[, <+counter>]"] },
  row: {
    leaves: ["", "6× [<+counter>, <+counter>]", "5× <+array>", "[<+counter>], <+counter>", "[, <+counter>]"],
    branches: [
      "6× [<+counter>, <+counter>]",
      "5× <+array>",
      "[<+counter>, <=counter> = <default>]",
      "[<+counter>, ...<+array>]",
      "[<+counter>, <+counter>, <+counter>]",
      "{ 0: <+counter>, length: <+counter> }",
    ],
  },
  whole: { leaves: ["", "20× <+stream>"] },
  control: { leaves: ["", "20× <+counter>, <+fn none number>"] },
  apply: { leaves: ["", "20× <+fn item number>, <+counter>"] },
};
