import path from "node:path";
import { RollupHost, type Context } from "./bundlers/rollup-plugin.js";
import { NOT_OURS } from "./bundlers/sources.js";
import { checkOptions, type Options } from "./options.js";
import { nearestFile } from "./packages.js";

interface Emitted {
  readonly code: string;
  readonly map?: string;
}

interface Plugin {
  readonly name: string;
  load?(this: Context, id: string): Promise<Emitted | null>;
}

/** Expands macros in Rollup, beside a plugin that strips types: `plugins: [streamMacros(), …]`. */
export default function streamMacros(options?: Options): { name: string } {
  const host = new RollupHost(checkOptions(options));
  const loaded = new Set<string>();
  let typescript: Plugin | undefined;

  /** @rollup/plugin-typescript compiles a file as it loads it, so no transform ever sees the source. */
  async function load(this: Context, id: string): Promise<object | undefined> {
    const emitted = NOT_OURS.test(id) ? undefined : await typescript?.load?.call(this, id);
    if (!emitted) return undefined;
    loaded.add(id);
    const request = { ...host.requestFor(this, emitted.code, id), map: emitted.map };
    const outcome = await host.buildOf(this).expandEmitted(request, {
      near: path.resolve("package.json"),
      configFile: nearestFile("tsconfig.json", process.cwd()),
      defaults: { module: "esnext" },
      overrides: { importHelpers: true, noEmitHelpers: true },
    });
    return { ...emitted, ...(outcome && host.deliver(this, id, outcome)) };
  }

  const hooks = {
    buildStart({ plugins }: { plugins: readonly Plugin[] }) {
      host.forget();
      loaded.clear();
      typescript = plugins.find(({ name, load }) => name === "typescript" && typeof load === "function");
    },
    load: { order: "pre", handler: load },
  };
  return { ...host.plugin((id) => loaded.has(id)), ...hooks };
}
