// Each kind of fault that generated programs have shown, at its smallest.
import { test } from "vitest";
import { program, same } from "../support/same.js";

test.each(["Object", "undefined", "Symbol", "Promise"])("a parameter named %s does not hide the global", (name) =>
  same(
    program(`
      log(streamPipe([1, 2], reduce((${name}, x) => ${name} + x, 1)), { ...[1] });
      export default async function () { for await (const x of [1]) log(x); }`),
  ),
);
