// `start.js build` writes playground/dist. `start.js serve` does too, then serves it and rebuilds at each reload.
import fs from "node:fs";
import path from "node:path";
import { installNested } from "../../scripts/install-nested.js";
import { OPTIONS } from "./bundle.js";

installNested(OPTIONS.absWorkingDir);
const esbuild = await import("esbuild");
fs.rmSync(OPTIONS.outdir, { recursive: true, force: true });
const context = await esbuild.context(OPTIONS);
await context.rebuild();

if (process.argv[2] === "serve") {
  const port = process.env.PORT ? { port: Number(process.env.PORT) } : {};
  const server = await context.serve({ servedir: OPTIONS.outdir, host: "127.0.0.1", ...port });
  console.log(`The playground is at http://127.0.0.1:${server.port}/`);
} else {
  await context.dispose();
  console.log(`The playground is in ${path.relative(".", OPTIONS.outdir)}, for any static host to serve.`);
}
