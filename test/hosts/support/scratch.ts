// Gives a test run one folder outside the checkout, where nothing can resolve to our own node_modules.
import fs from "node:fs";
import os from "node:os";
import path from "node:path";

export default function setup({ provide }) {
  const scratch = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "stream-macros-")));
  provide("scratch", scratch);
  return () => fs.promises.rm(scratch, { recursive: true, force: true });
}
