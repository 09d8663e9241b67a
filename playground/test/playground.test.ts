import axe from "axe-core";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { hashOf } from "../src/link.js";
import { startSite } from "./browser.js";

const IMPORT =
  'import { comptime, many, map, repeat, sequence, streamPipe, streamThread, sum, take } from "stream-macros";\n';

let site;
beforeAll(async () => void (site = await startSite()));
afterAll(() => site?.close());

async function visit(settings = {}) {
  const { page, errors, requests } = await site.visit(settings);
  onTestFinished(async () => {
    await page.close();
    expect(errors).toEqual([]);
    expect(requests.filter((url) => !url.startsWith(site.address) && !url.startsWith("blob:"))).toEqual([]);
  });
  const textOf = (selector) => page.locator(selector).innerText();
  return {
    page,
    textOf,
    shows: (selector) => expect.poll(() => textOf(selector), { timeout: 30_000 }),
    async type(source) {
      await page.getByRole("textbox", { name: "Source" }).focus();
      await page.keyboard.press("ControlOrMeta+a");
      await page.keyboard.insertText(source);
    },
  };
}

test("every sample is rewritten whole, and prints the same both ways", async () => {
  const { page, shows, textOf } = await visit();
  const count = await page.locator("#samples option:enabled").count();
  expect(count).toBe(6);
  for (let index = 1; index <= count; index++) {
    await page.selectOption("#samples", { index });
    await page.click("#run");
    await shows("#verdict").toBe("the same both ways");
    expect(await textOf("#sites")).toMatch(/^(\d+) of \1 sites? rewritten$/);
    expect(await textOf("#compiled pre")).toMatch(/^(?!.*Uncaught).+/s);
    expect(await textOf("#uncompiled small")).toMatch(/^[\d.]+ ms$/);
  }
});

test("the expansion follows the typing, and a click on either side marks the other", async () => {
  const { page, shows, type } = await visit();
  await type(`${IMPORT}export const f = (xs) => streamPipe(xs, map((x) => x * 777), sum());`);
  await shows("#expansion").toMatch(/for \(.*777/s);
  await page.locator("#source").getByText("777").click();
  expect(await page.locator("#expansion .counterpart").allInnerTexts()).toContain("777");
  await page.locator("#source").getByText("export").click();
  expect(await page.locator("#source .counterpart").allInnerTexts()).not.toContain("777");
  await page.locator("#expansion").getByText("777").first().click();
  expect(await page.locator("#source .counterpart").allInnerTexts()).toEqual(["777"]);
});

test("a misuse, bad syntax and a call that is left are each shown in place", async () => {
  const { shows, type } = await visit();
  await type(`${IMPORT}streamThread([], take(1), repeat, take(2));`);
  await shows("#problems").toMatch(/^Line 2: TS91102: /);
  await shows("#source .cm-lintRange-error").toBe("take(2)");
  await type("const = 1;");
  await shows("#problems").toMatch(/^Line 1: TS1\d{3}: /);
  await type(`${IMPORT}export const f = (steps) => streamPipe([], ...steps);`);
  await shows("#problems").toMatch(/stays a run-time call: .*spread/);
  await shows("#sites").toBe("0 of 1 site rewritten");
});

test("the diagram is of what is under the cursor, and a label stays text", async () => {
  const { page, shows, type } = await visit();
  await type(`${IMPORT}streamThread([], sequence("one", "<b>"));\nstreamThread([], many("other"));`);
  const described = () => expect.poll(() => page.locator("#diagram svg").getAttribute("aria-label"));
  await shows("#sites").toMatch(/^2 of 2/);
  await page.locator("#source").getByText("other").click();
  await described().toMatch(/other/);
  await page.locator("#source").getByText('"one"').click();
  await described().toMatch(/one.*<b>/);
  expect(await page.locator("#diagram b").count()).toBe(0);
});

test("a link holds the source, none of which runs before a click", async () => {
  const author = await visit({ permissions: ["clipboard-read", "clipboard-write"] });
  await author.type(`${IMPORT}console.log("größe ✓", comptime(() => 6 * 7));`);
  await author.page.click("#share");
  await author.shows("#notice").toBe("The link is copied.");

  const { page, shows, textOf } = await visit({
    link: await author.page.evaluate(() => navigator.clipboard.readText()),
  });
  expect(await textOf("#notice")).toMatch(/came from a link/);
  expect(await textOf("#expansion")).toContain("6 * 7");
  expect(await textOf("#compiled pre")).toBe("");
  await page.click("#run");
  await shows("#uncompiled pre").toBe("größe ✓ 42\n");
  expect(await textOf("#expansion")).toContain("42");
});

test("a link that was cut short says so", async () => {
  const { textOf } = await visit({ link: site.address + hashOf(IMPORT).slice(0, -9) });
  expect(await textOf("#notice")).toMatch(/damaged/);
});

test("an endless loop can be stopped, at run time and at build time", async () => {
  const { page, shows, type } = await visit();
  await type("for (;;) console.log(1);");
  await page.click("#run");
  await shows("#compiled pre").toMatch(/Only the first 500 lines/);
  await page.getByRole("button", { name: "Stop" }).click();
  await shows("#compiled small").toBe("stopped");
  await type(`${IMPORT}comptime(() => { for (;;); });`);
  await shows("#problems").toMatch(/^Line 2: TS91/);
});

test("a program can reach no server, not even the page's", async () => {
  const { page, shows, type } = await visit();
  await type(`await fetch("${site.address}reached");`);
  await page.click("#run");
  await shows("#uncompiled pre").toMatch(/^Uncaught TypeError/);
  expect(site.requested).not.toContain("/try/reached");
});

test("the keyboard reaches every part, and runs the program", async () => {
  const { page, shows } = await visit();
  const reached = [];
  for (let press = 0; press < 8; press++) {
    await page.keyboard.press("Tab");
    reached.push(await page.evaluate(() => document.activeElement.closest("[id]").id));
  }
  expect(reached).toEqual(["samples", "share", "run", "source", "expansion", "diagram", "compiled", "uncompiled"]);
  await page.keyboard.press("ControlOrMeta+Enter");
  await shows("#verdict").toBe("the same both ways");
});

test.each([
  ["light", 1360],
  ["dark", 1360],
  ["light", 360],
  ["dark", 360],
])("in %s, %i pixels wide, it fits and passes an accessibility audit", async (colorScheme, width) => {
  const { page, shows } = await visit({ colorScheme, viewport: { width, height: 820 } });
  await page.click("#run");
  await shows("#verdict").toBe("the same both ways");
  await page.locator("#source").getByText('"write"').nth(1).click();
  if (process.env.SCREENSHOTS) {
    await page.screenshot({ path: `${process.env.SCREENSHOTS}/${colorScheme}-${width}.png`, fullPage: true });
  }
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(width);
  const { violations } = await page.evaluate(`${axe.source}; axe.run({ preload: false })`);
  expect(violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`)).toEqual([]);
});
