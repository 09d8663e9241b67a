// One round of a case: a process for each contestant. A shared machine's speed can halve from one second to the next,
// so they stay alive together and take turns, and each batch is compared with the one that the leader ran just before.
import { fork } from "node:child_process";
import path from "node:path";
import { packagedNode } from "../../scripts/install-nested.js";
import { bench } from "./paths.js";
import { median } from "./summary.js";

const CONTESTANT = path.join(bench, "runner/contestant.js");

/** What each contestant is timed for, at least. */
const TIMING = { ms: 150, turns: 3 };

export const nodeOf = (newerNode) => (newerNode ? packagedNode(bench) : process.execPath);

/** By name, for those that enter the case: its `answer`, and its `figure`. The first of them is the leader. */
export async function runRound(table, row, names) {
  const entrants = [];
  try {
    for (const name of names) {
      const entrant = { name, process: start(table, row, name), times: [], spent: 0 };
      entrants.push(entrant);
      Object.assign(entrant, await replyOf(entrant));
    }
    const entered = entrants.filter(({ answer }) => answer !== undefined);
    if (row.measure === "time" && entered.length > 0) await takeTurns(entered);
    return new Map(entered.map(({ name, answer, figure }) => [name, { answer, figure }]));
  } finally {
    for (const { process } of entrants) process.kill();
  }
}

function start(table, { name, measure, inputName }, contestant) {
  return fork(CONTESTANT, [table.suite, table.id, name, contestant, inputName], {
    execPath: nodeOf(table.newerNode),
    execArgv: measure === "retained" ? ["--expose-gc"] : [],
  });
}

async function takeTurns(entrants) {
  const [leader] = entrants;
  const needsMore = ({ times, spent }) => times.length < TIMING.turns || spent < TIMING.ms;
  while (entrants.some(needsMore)) {
    for (const entrant of entrants.filter((each) => each === leader || needsMore(each))) {
      const asked = performance.now();
      entrant.process.send("batch");
      entrant.times.push((await replyOf(entrant)).figure);
      entrant.spent += performance.now() - asked;
    }
  }
  for (const entrant of entrants)
    entrant.figure = median(leader.times) * median(entrant.times.map((time, turn) => time / leader.times[turn]));
}

function replyOf({ name, process }) {
  return new Promise((resolve, reject) => {
    const fail = () => reject(new Error(`${name} ended with no answer.`));
    process.once("close", fail).once("message", (reply) => (process.off("close", fail), resolve(reply)));
  });
}
