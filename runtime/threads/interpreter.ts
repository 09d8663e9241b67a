// Runs a thread's automaton as far as it can go. Every step can be left and begun again, so the one interpreter serves
// streams that are pulled, awaited or pushed.
import type { Taker } from "../streams/takes.js";
import type { Callback } from "../streams/types.js";
import type { Step } from "./automaton.js";
import { nonEmpty, verdict } from "./clauses.js";
import type { Failure } from "./explanation.js";
import type { Matcher } from "./patterns/matcher.js";
import type { Instruction, Program } from "./program.js";
import type { Reader } from "./reader.js";
import { NOWHERE, type Run } from "./run.js";
import type { Trail } from "./trail.js";

/** Makes the calls of an async thread. After one that gives a promise it `isWaiting`, and later gives that answer. */
export interface Waiter {
  readonly isWaiting: boolean;
  call<A extends unknown[], R>(f: (...args: A) => R | PromiseLike<R>, ...args: A): R;
  take(taker: Taker): unknown[];
}

export interface Mode {
  /** A failure must have its prefix. */
  readonly explains: boolean;
  /** Stops with success at the end of a round. */
  readonly isOneRound?: boolean;
  readonly trail?: Trail;
  readonly waiter?: Waiter;
}

type State = ReturnType<Matcher["start"]>;

/** Whether a step holds; nothing if it must wait for an element or a promise. */
type Answer = boolean | undefined;

/** Leaves `run` with an outcome, or waiting. */
export function advance<T>(run: Run<T>, { steps, repeats }: Program, mode: Mode): void {
  for (let number = run.step; ; ) {
    const step = steps[number];
    // Every other step is of this kind, and is spared the call.
    const holds = (step.kind === "more" && run.has()) || perform(run, step, mode);
    if (holds === undefined) return void (run.step = number);
    if (!holds) return void (run.outcome = step.reason ? failure(run, step, mode) : { ok: true });
    if (++number < steps.length) continue;
    if (!repeats || mode.isOneRound) return void (run.outcome = { ok: true });
    number = 0;
    run.roundStart = run.position;
    begin(run, false);
  }
}

function perform<T>(run: Run<T>, { kind, clause, position }: Step<Instruction>, mode: Mode): Answer {
  const { operand } = clause;
  switch (kind) {
    case "more":
      return run.isEnded ? false : undefined;
    case "while":
      return takeWhile(run, operand as Callback<T, unknown>, mode.explains || clause.isRead, mode.waiter);
    case "guard":
      return guard(run, clause, position, mode);
    case "repeat":
      return run.position > run.roundStart;
    case "pattern":
      return match(run, operand as Matcher, mode.explains || clause.isRead, mode);
    case "count":
      return takeCount(run, operand as number, mode.explains || clause.isRead);
    case "taker":
      return takeBy(run, operand as Taker, mode);
    case "end":
      return run.has() ? false : run.isEnded || undefined;
  }
}

/** Starts an empty prefix. */
function begin(run: Run<unknown>, isKept: boolean): void {
  run.start = run.position;
  run.kept = isKept ? run.position : NOWHERE;
  run.prefix = undefined;
}

function wait(run: Run<unknown>, state: unknown): undefined {
  run.state = state;
}

function finish(run: Run<unknown>): true {
  run.state = undefined;
  return true;
}

function takeCount(run: Run<unknown>, count: number, isKept: boolean): Answer {
  if (run.state === undefined) begin(run, isKept);
  if (run.isInPlace) return (run.position = Math.max(Math.min(run.start + count, run.items.length), run.start)), true;
  for (const end = run.start + count; run.position < end; run.position++) {
    if (!run.has()) return run.isEnded ? finish(run) : wait(run, true);
  }
  return finish(run);
}

function takeWhile<T>(run: Run<T>, test: Callback<T, unknown>, isKept: boolean, waiter: Waiter | undefined): Answer {
  if (run.state === undefined) {
    begin(run, isKept);
    // Made as it goes, since the test may change an array that is read in place.
    if (isKept) run.prefix = [];
  }
  const { start, prefix } = run;
  if (run.isInPlace) return (run.position = endOfPassing(run.items, start, test, prefix)), true;
  for (; run.has(); run.position++) {
    const x = run.peek();
    const passes = waiter === undefined ? test(x, run.position - start) : waiter.call(test, x, run.position - start);
    if (waiter?.isWaiting) return wait(run, true);
    if (!passes) return finish(run);
    prefix?.push(x);
  }
  return run.isEnded ? finish(run) : wait(run, true);
}

function endOfPassing<T>(items: T[], start: number, test: Callback<T, unknown>, prefix: T[] | undefined): number {
  let end = start;
  for (; end < items.length; end++) {
    const x = items[end];
    if (!test(x, end - start)) break;
    prefix?.push(x);
  }
  return end;
}

function takeBy<T>(run: Run<T>, taker: Taker, { explains, waiter }: Mode): Answer {
  if (run.state === undefined) begin(run, explains);
  const prefix = waiter ? waiter.take(taker) : (run as Reader<T>).take(taker);
  if (waiter?.isWaiting) return wait(run, true);
  run.prefix = prefix as T[];
  return finish(run);
}

/** Goes on while a longer match is possible, and then returns to the end of the longest. */
function match(run: Run<unknown>, matcher: Matcher, isKept: boolean, { waiter, trail }: Mode): Answer {
  let state = run.state as State | undefined;
  if (state === undefined) {
    begin(run, isKept);
    state = matcher.start();
    run.matched = NOWHERE;
  }
  for (;;) {
    if (state.accepts) {
      run.matched = run.position;
      if (!isKept) run.kept = run.position;
    }
    if (state.isFinal) break;
    let next: State | undefined;
    if (run.has()) {
      next = waiter === undefined ? matcher.next(state, run.peek()) : waiter.call(matcher.nextAsync, state, run.peek());
      if (waiter?.isWaiting) return wait(run, state);
    } else if (!run.isEnded) {
      return wait(run, state);
    }
    if (next === undefined) {
      trail?.reach(run.position, matcher.expected, state);
      break;
    }
    state = next;
    run.position++;
  }
  if (run.matched === NOWHERE) return (run.state = state), false;
  run.position = run.matched;
  if (!isKept) run.kept = NOWHERE;
  return finish(run);
}

function guard(run: Run<unknown>, clause: Instruction, position: number, { explains, waiter }: Mode): Answer {
  const test = clause.operand as (prefix: unknown[]) => unknown;
  if (!clause.isRead && run.prefix === undefined) return run.position > run.start === (test === nonEmpty);
  const prefix = run.prefix ?? run.slice(run.start, run.position);
  // To store a new array in an old object takes as long as to make it.
  if (explains || !clause.isLast) run.prefix = prefix;
  const result = waiter === undefined ? test(prefix) : waiter.call(test, prefix);
  return waiter?.isWaiting ? undefined : verdict(result, position);
}

function failure<T>(run: Run<T>, step: Step<Instruction>, { explains }: Mode): Failure<T> {
  const { start: index, position: at } = run;
  const [reason, clause] = [step.reason!, step.position];
  if (!explains) return { ok: false } as Failure<T>;
  if (reason !== "pattern") return { ok: false, reason, clause, index, prefix: run.prefix ?? run.slice(index, at) };
  const expected = (step.clause.operand as Matcher).expected(run.state as State);
  return { ok: false, reason, clause, index, prefix: run.slice(index, at + 1), at, expected };
}
