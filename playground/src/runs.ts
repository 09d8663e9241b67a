// Runs the program both ways, one after the other so that their times can be compared, and shows what each prints.
import { byId, html } from "./dom.js";
import type { RunEvent, Way } from "./messages.js";

const WAYS: readonly Way[] = ["compiled", "uncompiled"];

// A worker from a blob is held to the page's content security policy; one from a file would be held to none.
const STARTER = URL.createObjectURL(
  new Blob([`importScripts(${JSON.stringify(new URL("run.js", location.href))});`], { type: "text/javascript" }),
);

const partsOf = (way: Way): Record<"time" | "output", Element> => ({
  time: byId(way).querySelector("small")!,
  output: byId(way).querySelector("pre")!,
});

export function clearRuns(): void {
  for (const way of WAYS) for (const part of Object.values(partsOf(way))) part.replaceChildren();
  byId("verdict").replaceChildren();
}

/** A program's timers may go on printing after it has ended, until `signal` is aborted. */
export async function runBothWays(scripts: Record<Way, string>, signal: AbortSignal): Promise<void> {
  clearRuns();
  for (const way of WAYS) if (!signal.aborted) await run(way, scripts[way], signal);
  if (signal.aborted) return;
  const [compiled, uncompiled] = WAYS.map((way) => partsOf(way).output.textContent);
  const [className, textContent] = compiled === uncompiled ? ["agrees", "the same both ways"] : ["error", "differs"];
  Object.assign(byId("verdict"), { className, textContent });
}

function run(way: Way, script: string, signal: AbortSignal): Promise<void> {
  const { time, output } = partsOf(way);
  const show = (text: string, className = ""): void =>
    output.append(html("span", { className, textContent: `${text}\n` }));
  const worker = new Worker(STARTER);
  time.textContent = "running…";
  worker.postMessage(script);
  return new Promise((resolve) => {
    let isOver = false;
    const end = (summary: string): void => {
      if (!isOver) time.textContent = summary;
      isOver = true;
      resolve();
    };
    signal.addEventListener("abort", () => (worker.terminate(), end("stopped")));
    worker.addEventListener("error", () => end("could not be started"));
    worker.addEventListener("message", ({ data }: MessageEvent<RunEvent>) => {
      if (data.kind === "line") return show(data.text);
      if (data.error) show(data.error, "error");
      end(`${data.milliseconds.toFixed(data.milliseconds < 10 ? 1 : 0)} ms`);
    });
  });
}
