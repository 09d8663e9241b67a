// Threads in each form. HOLE_FUNCTION and HOLE are spelt out by render.js, as an arrow for the uncompiled run.
export const THREADS = {
  thread: {
    leaves: [
      "6× @streamThread(<stream>, <clauses>)",
      "2× @streamThread`${<stream>} <words>`",
      "@lambdaStreamThread(<clauses>)(<stream>)",
      "@lambdaStreamThread`<words>`(<stream>)",
      "@streamPipe(<stream><,stage*>, @lambdaStreamThread(<clauses>))",
      "6× <$thread>(<stream>)",
    ],
  },
  clauses: {
    leaves: [
      "@end",
      "2× <clause><,clause*>",
      "3× <taker><,clause*>",
      "5× <taker><,clause*>, @repeat",
      "2× <clause>, <taker>, <guard>, @repeat",
      "<taker><,clause*>, <test> ? @repeat : @end",
      "<taker>, ...[<kept>]",
    ],
  },
  clause: { leaves: ["@more", "@end", "4× <taker>", "5× <guard>", "3× <$clause>", "(<test> ? <kept> : <kept>)"] },
  /** A clause that may be put in a variable. */
  kept: {
    leaves: ["@more", "@end", "@nonEmpty", "2× @take(<count>)", "@takeWhile(<fn item test>)", "2× <fn row test>"],
  },
  taker: {
    leaves: ["@take(1)", "2× @take(<count>)", "3× @takeWhile(<fn item test>)"],
    branches: [
      "3× @take(<count>)",
      "5× @takeWhile(<fn item test>)",
      "2× @take(<fn whole stream>)",
      "2× @take((<[arrow]><+stream>) => @streamPipe(<1>, <stage>))",
      "@take(<[arrow]>HOLE_FUNCTION<$fn whole stream>(HOLE, <number>))",
    ],
  },
  guard: {
    leaves: ["@nonEmpty", "@isEmpty", "2× (<[arrow]><+array>) => <1>.length < <operand>", "@every(<fn item test>)"],
    branches: [
      "4× <fn row test>",
      "2× (<[arrow]><+array>) => (log(<1>), <test>)",
      "2× (<[arrow]><+array>) => <1>.length !== <operand>",
      "2× @every(<fn item test>)",
      "@some(<fn item test>)",
      "@nonEmpty",
      "(<[arrow]><+array>) => <number>",
      "(<[arrow]><+array>) => <1>.<visit>",
      "<[arrow]>HOLE_FUNCTION[].includes.call(HOLE, <number>)",
      "<[arrow]>HOLE_FUNCTION<$fn row test>(HOLE, <number>)",
    ],
  },
  words: { leaves: ["#:end", "2× <word><word*>", "3× #:take ${<taker>} <word*>#:repeat"] },
  word: {
    leaves: ["#:more ", "#:end ", "2× #:take ${<count>} ", "${<taker>} ", "#:take ${<taker>} ", "4× ${<guard>} "],
  },
};
