import samples from "stream-macros:samples";
import { Compiler } from "./compiler.js";
import { byId } from "./dom.js";
import { hashOf, holdsSource, sourceOf } from "./link.js";
import type { Compilation } from "./messages.js";
import { Panes } from "./panes.js";
import { clearRuns, runBothWays } from "./runs.js";

/** Browsers limit how often a page may rewrite its address. */
const SAVE_AFTER_MS = 400;

const menu = byId<HTMLSelectElement>("samples");
const runButton = byId("run");
const tell = (text: string): void => void (byId("notice").textContent = text);

const compiler = new Compiler(() => tell("The compiler could not be loaded. Reload the page to try again."));
const panes = new Panes(onEdit);
/** Code from a link is someone else's, so even its build-time parts wait for a click on Run. */
let isTrusted = true;
let saving: ReturnType<typeof setTimeout> | undefined;
let latestRun = new AbortController();
let isRunning = false;

menu.append(
  new Option("Samples", "", true, true),
  ...Object.values(samples).map((text) => new Option(titleOf(text), text)),
);
menu.options[0].disabled = true;
menu.addEventListener("change", () => open(menu.value, true));
runButton.addEventListener("click", () => void toggleRun());
byId("share").addEventListener("click", () => void share());
addEventListener("hashchange", openLink);
addEventListener(
  "keydown",
  ({ key, ctrlKey, metaKey }) => void (key === "Enter" && (ctrlKey || metaKey) && toggleRun()),
);
openLink();

/** A sample's first line is a comment that names it. */
function titleOf(sample: string): string {
  return /^\/\/ (.*?)\.?$/m.exec(sample)![1];
}

function openLink(): void {
  const { hash } = location;
  const source = holdsSource(hash) ? sourceOf(hash) : undefined;
  open(source ?? menu.options[1].value, source === undefined);
  if (!isTrusted) tell("This code came from a link. None of it runs, even at build time, until you press Run.");
  else if (holdsSource(hash) && source === undefined)
    tell("That link is damaged, perhaps cut short. Here is a sample.");
}

function open(source: string, isOurs: boolean): void {
  latestRun.abort();
  clearRuns();
  tell("");
  isTrusted = isOurs || Object.values(samples).includes(source);
  panes.source = source;
  void compile();
}

function onEdit(): void {
  const { source } = panes;
  menu.value = Object.values(samples).includes(source) ? source : "";
  clearTimeout(saving);
  saving = setTimeout(save, SAVE_AFTER_MS);
  void compile();
}

function save(): void {
  history.replaceState(null, "", hashOf(panes.source));
}

async function compile(): Promise<Compilation | undefined> {
  const compilation = await compiler.compile({ source: panes.source, mayCompute: isTrusted });
  if (compilation) panes.show(compilation);
  return compilation;
}

async function toggleRun(): Promise<void> {
  latestRun.abort();
  if (isRunning) return;
  const { signal } = (latestRun = new AbortController());
  [isTrusted, isRunning, runButton.textContent] = [true, true, "Stop"];
  tell("");
  const compilation = await compile();
  if (compilation?.output) await runBothWays(compilation.output.scripts, signal);
  else if (compilation) tell("Mend the errors first.");
  [isRunning, runButton.textContent] = [false, "Run both ways"];
}

async function share(): Promise<void> {
  save();
  try {
    await navigator.clipboard.writeText(location.href);
    tell("The link is copied.");
  } catch {
    tell("The link is in the address bar.");
  }
}
