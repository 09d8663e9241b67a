// Where build-time code runs. A browser has no second context that can be stopped on time, so this is QuickJS.
import variant from "@jitl/quickjs-singlefile-browser-release-sync";
import { newQuickJSWASMModuleFromVariant } from "quickjs-emscripten-core";
import runtime from "stream-macros:runtime";
import type { Sandbox } from "../../../transformer/compute/host.js";

/** Less than the browser's own stack, which QuickJS shares. */
const STACK_BYTES = 200_000;

export async function loadSandbox(): Promise<Sandbox> {
  const engine = await newQuickJSWASMModuleFromVariant(variant);
  return {
    readRuntime: (path) => runtime[path],
    open(ask) {
      const context = engine.newContext();
      context.runtime.setMaxStackSize(STACK_BYTES);
      context
        .newFunction("ask", (question) => context.newString(ask(context.getString(question))))
        .consume((handle) => context.setProp(context.global, "ask", handle));
      return {
        run(script, milliseconds = Infinity) {
          const deadline = performance.now() + milliseconds;
          const isLate = (): boolean => performance.now() > deadline;
          context.runtime.setInterruptHandler(isLate);
          const result = context.evalCode(script);
          if (!result.error || !isLate()) return context.unwrapResult(result).consume(context.getString.bind(context));
          result.error.dispose();
          return undefined;
        },
        close: () => context.dispose(),
      };
    },
  };
}
