// streamThread and its kin: one loop over the stream, with the clauses in a row.
//
//     streamThread(xs, takeWhile((x) => x > 0), nonEmpty, end)
//
//     let ok = true, i = 0;
//     if (i < xs.length) {
//       while (i < xs.length && xs[i] > 0) i++;
//       if (i === 0 || i < xs.length) ok = false;
//     }
import type TS from "typescript";
import type { Block } from "../../code/block.js";
import { Variable, type Value } from "../../code/value.js";
import { Pending } from "../../code/virtual.js";
import { allOf } from "../../loops/pulling.js";
import { runThread } from "../../loops/thread-readers.js";
import type { Clause } from "../../loops/thread.js";
import { unwrap } from "../../syntax/nodes.js";
import type { Call, Macro } from "../call.js";
import { clauseOf, isKnownGuard, takeOf } from "./clauses.js";
import { formOf, outline, type Written } from "./outline.js";

type Run = (source: Value | undefined, clauses: readonly Clause[], block: Block) => Value;

export const streamThread: Macro = {
  isTag: true,
  expand: (call) =>
    expandThread(call, true, (source, clauses, block) => {
      const run = (inner: Block): Value => runThread(source!, clauses, inner, call.isAsync);
      return call.isAsync ? new Pending(block, run) : run(block);
    }),
};

export const lambdaStreamThread: Macro = {
  isTag: true,
  expand: (call) =>
    expandThread(call, false, (_source, clauses, block) => {
      const { kit, isAsync } = call;
      const xs = new Variable(kit, "xs", { isStable: true });
      const body = block.child((inner) => inner.return(runThread(xs, clauses, inner, isAsync)));
      return isAsync ? kit.code`async (${xs}) => { ${body}; }` : kit.code`(${xs}) => { ${body}; }`;
    }),
};

/** Explaining is for after a failure, so it always runs in the interpreter. Its clauses are still checked. */
export const explainStreamThread: Macro = { isUnreported: true, expand: (call) => void outline(call, true) };

export const THREADS: Record<string, Macro> = { streamThread, lambdaStreamThread, explainStreamThread };

function expandThread(call: Call, hasSource: boolean, run: Run): Value | undefined {
  const { kit, block, env, args } = call;
  const written = outline(call, hasSource);
  if (!written) return undefined;
  const held = written.find((clause) => isHeldTake(clause, call));
  if (held)
    return call.leave(`the clause at position ${written.indexOf(held)} is a take or a keyword held in a variable`);

  // Our own names need no evaluating.
  const isNamed = (position: number): boolean =>
    written.some(
      ({ form, argument }) => argument === position && !["take", "taker", "guard", "unknown"].includes(form),
    );
  const values = args.map((_arg, position) =>
    isNamed(position) ? undefined : call.argument(position, hasSource && position === 0 ? "source" : "clause"),
  );
  const valueOf = ({ argument }: Written): Value | undefined => (argument === undefined ? undefined : values[argument]);
  const interpret = (): TS.Expression =>
    call.rebuild(values.map((value, position) => value ?? env.rewrite(args[position])));
  block.at(call.node);

  const takes = written.some((clause) => clause.form === "taker" || takeOf(valueOf(clause)));
  if (!takes && written.at(-1)!.form === "repeat") {
    call.leave("which of its clauses is the take is known only at run time");
    return kit.value(interpret());
  }

  // A clause of unknown kind is most likely a guard. If it proves to be anything else, the interpreter takes over.
  const doubtful = written.flatMap((clause) => {
    const value = clause.form === "taker" ? undefined : valueOf(clause);
    return value && !takeOf(value) && !isKnownGuard(value) ? value : [];
  });
  const fallback = doubtful.length > 0 ? interpret() : undefined;
  const clauses = written.map((clause, position) => clauseOf(clause, valueOf(clause), position, call, block));
  if (!fallback) return run(values[0], clauses, block);

  const result = block.variable("result");
  const areGuards = allOf(
    kit,
    doubtful.map((value) => kit.expression`sm.isGuard(${value})`),
  );
  block.when(
    areGuards,
    (plain) => plain.assign(result, run(values[0], clauses, plain)),
    (other) => other.assign(result, fallback),
  );
  kit.doublings++;
  return result.finish();
}

function isHeldTake({ form, argument }: Written, call: Call): boolean {
  if (form !== "unknown") return false;
  const { ts } = call.kit;
  const { bindings, lifetimes } = call.env.module;
  const definition = lifetimes.definitionOf(bindings.of(unwrap(ts, call.args[argument!])));
  return (
    !!definition && ts.isExpression(definition) && ["take", "end", "more", "repeat"].includes(formOf(definition, call))
  );
}
