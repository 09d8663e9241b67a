// Sources that emit or fail before they are reached. An error that nothing handles fails the whole run.
import { spawn } from "node:child_process";
import { createInterface } from "node:readline";
import { Readable } from "node:stream";
import { setTimeout as sleep } from "node:timers/promises";
import { expect, test } from "vitest";
import { asyncProgram, program, same } from "../support/same.js";

const entries = {
  tools: {
    sleep,
    slowly: (x) => sleep(3, x),
    lines: (text) => createInterface({ input: Readable.from([text]) }),
    failing() {
      const stream = new Readable({ read() {} });
      setImmediate(() => stream.destroy(new Error("gone")));
      return stream;
    },
    output: (text) => spawn(process.execPath, ["-e", `process.stdout.write(${JSON.stringify(text)})`]),
  },
};

async function outcomeOf(text) {
  const source = `import { ${Object.keys(entries.tools)} } from "tools";\n${asyncProgram(`await attempt(async () => ${text});`)}`;
  return (await same(source, { entries })).events.join();
}

test.each([
  'streamPipe(concat(lines("a\\nb\\n"), lines("c\\n")), map(slowly), join(""))',
  'streamPipe(concat(streamPipe(["a", "b"], map(slowly)), streamPipe(lines("c\\n"), map(String))), join(""))',
  'streamPipe([lines("a\\nb\\n"), lines("c\\n")], flat(), map(slowly), join(""))',
  'streamPipe([lines("a\\nb\\n"), lines("c\\n")], flatMap((file) => file), map(slowly), join(""))',
  'streamPipe(zip(streamPipe(["a"], map(slowly)), lines("bc\\n")), flat(), join(""))',
  '{ const held = streamPipe(lines("a\\nb\\nc\\n"), map(String)); await sleep(3); return streamPipe(held, join("")); }',
])("no line is lost by %s", async (text) => {
  expect(await outcomeOf(text)).toBe("gave 'abc'");
});

test("the output of a child that has exited is still there", async () => {
  const text = `{
    const child = output("c");
    const exit = new Promise((resolve) => child.on("exit", resolve));
    return streamPipe(concat(["a", exit.then(() => slowly("b"))], child.stdout), join(""));
  }`;
  expect(await outcomeOf(text)).toBe("gave 'abc'");
});

test.each([
  "streamPipe(concat([1, 2], failing()), map(slowly), count())",
  "streamPipe(zip(streamPipe([1, 2], map(slowly)), failing()), count())",
  "streamPipe([[1, 2], failing()], flat(), map(slowly), count())",
  'streamPipe([sleep(5), Promise.reject(new Error("gone"))], count())',
  'streamPipe(new Set([sleep(5), Promise.reject(new Error("gone"))]), chunk(2), count())',
  'streamPipe(concat([sleep(5)], [Promise.reject(new Error("gone"))]), count())',
  'streamPipe([1], flatMap(() => [sleep(5), Promise.reject(new Error("gone"))]), count())',
  'streamPipe([sleep(5), Promise.reject(new Error("gone"))], mapConcurrent(slowly, 2), count())',
])("the error is met in its turn by %s", async (text) => {
  expect(await outcomeOf(text)).toBe("threw Error: gone");
});

test("a failure that is never reached is dropped", async () => {
  const text = 'streamPipe(concat([1, 2], failing(), [Promise.reject(new Error("gone"))]), map(slowly), take(2), sum())';
  expect(await outcomeOf(text)).toBe("gave 3");
});

test("streams work behind a proxy that wraps whatever is read through it", async () => {
  const { events } = await same(
    program(`
      const deep = (x) => (typeof x === "object" && x ? new Proxy(x, { get: (...args) => deep(Reflect.get(...args)) }) : x);
      const list = deep(toStream([1, 2]));
      log(list.first, list.rest.first, list.rest.rest.isEmpty, [...list]);
      log([...deep(streamPipe(range(0, 3), map((x) => x + 1)))], streamPipe(deep(range(0, 3)), sum()));`),
  );
  expect(events).toEqual(["1 2 true [ 1, 2 ]", "[ 1, 2, 3 ] 3"]);
});
