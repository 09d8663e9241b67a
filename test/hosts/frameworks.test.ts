// Vite, with the plugins and the kinds of module that applications have.
import fs from "node:fs";
import { describe, expect, test } from "vitest";
import { LEFT_AS_CALL, MISUSE } from "./support/sample.js";
import { project } from "./support/toolchains.js";

const config = (imports: string, plugins: string, more = "") => `${imports}
  import streamMacros from "stream-macros/vite";
  export default { plugins: [streamMacros({ strict: true }), ${plugins}], ${more} };`;

/** The hole throws unless it has been expanded. */
const PAIRS = `const hasLength = (ys: readonly number[], length: number) => ys.length === length;
const isPairs = (ys: number[]) => streamThread(ys, take(2), hasLength(_, 2), repeat);`;
const IMPORT = `import { _, map, repeat, streamPipe, streamThread, sum, take } from "stream-macros";`;
const TIMES_TEN = {
  "src/times.ts": `import { defineMacro } from "stream-macros";
  export const ten = () => 10;
  export const timesTen = defineMacro((x: number) => x * ten());`,
};

const SERVE = `import { createServer } from "vite";
  const server = await createServer({ logLevel: "error", server: { middlewareMode: true, ws: false } });
  await server.ssrLoadModule("/src/main.ts");
  await server.close();`;

const withSvelte = (more = "") =>
  config(`import { svelte } from "@sveltejs/vite-plugin-svelte";`, "svelte({ configFile: false })", more);

const SVELTE = {
  "vite.config.js": withSvelte(),
  "src/Pairs.svelte": `<script lang="ts" module>
  ${IMPORT}
  import { timesTen } from "./times.js";
  ${PAIRS}
</script>

<script lang="ts">
  let { xs }: { xs: number[] } = $props();
  let total = $derived(streamPipe(xs, map((x) => timesTen(x)), sum()));
  const pairs = streamThread(xs, take(2), hasLength(_, 2), repeat);
</script>

<p>{pairs} {isPairs(xs.slice(1))} {total}</p>`,
  "src/main.ts": `import { render } from "svelte/server";
    import Pairs from "./Pairs.svelte";
    console.log(render(Pairs, { props: { xs: [1, 2, 3, 4] } }).body.replace(/<!--.*?-->/g, ""));`,
};

const VUE = {
  "vite.config.js": config(`import vue from "@vitejs/plugin-vue";`, "vue()"),
  "src/Pairs.vue": `<script setup lang="ts">
${IMPORT}
import { computed } from "vue";
import { timesTen } from "./times.js";

const props = defineProps<{ xs: number[] }>();
${PAIRS}
const total = computed(() => streamPipe(props.xs, map((x) => timesTen(x)), sum()));
</script>

<template>
  <p>{{ isPairs(xs) }} {{ isPairs(xs.slice(1)) }} {{ total }}</p>
</template>`,
  "src/main.ts": `import { createSSRApp } from "vue";
    import { renderToString } from "vue/server-renderer";
    import Pairs from "./Pairs.vue";
    console.log(await renderToString(createSSRApp(Pairs, { xs: [1, 2, 3, 4] })));`,
};

describe.each([
  ["Svelte", SVELTE, "src/Pairs.svelte"],
  ["Vue", VUE, "src/Pairs.vue"],
])("a component of %s", (_name, files, component) => {
  test("is expanded by a build, and by the dev server", async () => {
    const app = await project("frameworks", { ...files, ...TIMES_TEN, "serve.js": SERVE });
    await app.run("vite", "build", "--ssr", "src/main.ts");
    expect(await app.run("node", "dist/main.js")).toBe("<p>true false 100</p>\n");
    expect(app.read("dist/main.js")).not.toMatch(/(streamPipe|streamThread|timesTen)\(/);
    expect(await app.run("node", "serve.js")).toContain("<p>true false 100</p>\n");
  });

  test("fails at a misuse, at its place in the component", async () => {
    const app = await project("frameworks", {
      ...files,
      [component]: `<!-- -->\n<script lang="ts">\n${MISUSE}</script>`,
    });
    expect(await app.fail("vite", "build", "--ssr", "src/main.ts")).toContain(`${component}(9,71): error TS91102`);
  });
});

const SCRIPT = `<script setup lang="ts">\n${IMPORT}\n</script>`;
const CALL = "streamPipe([1, 2], sum())";

test.each([
  ["Total.svelte", `${SCRIPT.replace("setup ", "")}\n<!-- ${CALL} -->\n<p>{${CALL}}</p>`, "5,5", SVELTE],
  ["Total.vue", `${SCRIPT}\n<template>{{ ${CALL} }}</template>`, "4,14", VUE],
  ["total.astro", `---\n${IMPORT}\nconst total = ${CALL};\n---`, "3,15", undefined],
  ["total.mdx", `${IMPORT}\n\n\`\`\`ts\n${CALL}\n\`\`\`\n\nIt is {${CALL}}.`, "7,8", undefined],
])("a macro outside the scripts of %s is warned of", async (name, text, place, framework) => {
  const pages = `{ name: "pages", transform: (code, id) => (id.includes("/total.") ? "export default 1" : null) }`;
  const app = await project("frameworks", {
    "vite.config.js": framework?.["vite.config.js"] ?? config("", pages),
    [`src/${name}`]: text,
    "src/main.ts": `export { default } from "./${name}";`,
  });
  const { status, output } = await app.attempt("vite", "build", "--ssr", "src/main.ts");
  expect(status).toBe(0);
  expect(output).toContain(`${name}(${place}): warning TS91007: streamPipe stays`);
});

test("Svelte's derived state follows its sources through a pipeline", async () => {
  const app = await project("frameworks", {
    "vite.config.js": withSvelte(`build: { lib: { entry: "src/cart.svelte.ts", formats: ["es"], fileName: "cart" } }`),
    "src/cart.svelte.ts": `${IMPORT}
      const prices = $state([1, 3]);
      const total = $derived(streamPipe(prices, map((price) => price * 10), sum()));
      const read = () => total;
      console.log(JSON.stringify([read(), prices.push(5), read()]));`,
  });
  await app.run("vite", "build");
  expect(await app.execute("dist/cart.js")).toEqual([40, 3, 90]);
});

test("React Compiler compiles every component, and the rest of the file is still expanded", async () => {
  const bodies = [
    "streamPipe(xs, map((x) => x * 10), sum())",
    "streamPipe(zip(xs, xs), map(([x, y]) => x * y), sum())",
    "[...streamPipe(xs, map((x) => x * 2))]",
    "streamPipe(range(0, 2), map((n) => <a key={n} onClick={() => alert(n)}>{n}</a>), toArray())",
    "String(streamThread(xs, take(2), hasLength(_, 2), repeat))",
  ];
  const app = await project("frameworks", {
    "vite.config.js": config(
      `import babel from "@rolldown/plugin-babel";
      import react, { reactCompilerPreset } from "@vitejs/plugin-react";
      const logger = { logEvent: (file, { kind }) => console.log(kind) };`,
      "react(), babel({ presets: [reactCompilerPreset({ logger })] })",
      `build: { minify: false, lib: { entry: "src/parts.tsx", formats: ["es"], fileName: "parts" },
        rolldownOptions: { external: /^react/ } }`,
    ),
    "src/parts.tsx": `${IMPORT}\nimport { range, toArray, zip } from "stream-macros";\n${PAIRS}
      ${bodies.map((body, n) => `export function Part${n}({ xs }) { return <p>{${body}}</p>; }`).join("\n")}
      export { isPairs };`,
    "run.js": `import { createElement } from "react";
      import { renderToStaticMarkup } from "react-dom/server";
      import * as parts from "./dist/parts.js";
      const { isPairs, ...components } = parts;
      const html = Object.values(components).map((part) => renderToStaticMarkup(createElement(part, { xs: [1, 3] })));
      console.log(JSON.stringify([html.join("").replace(/<\\/?p>/g, " "), String(isPairs).includes("streamThread")]));`,
  });
  expect((await app.run("vite", "build")).match(/Compile\w+/g)).toEqual(bodies.map(() => "CompileSuccess"));
  expect(await app.execute("run.js")).toEqual([" 40  10  26  <a>0</a><a>1</a>  true ", false]);
});

const PAGE = {
  "vite.config.js": config("", ""),
  "index.html": `<!doctype html>\n<script type="module" src="/src/main.ts"></script>`,
};

test("a build expands a web worker", async () => {
  const app = await project("frameworks", {
    ...PAGE,
    "src/main.ts": `new Worker(new URL("./pairs.ts", import.meta.url), { type: "module" });`,
    "src/pairs.ts": `${IMPORT}\n${PAIRS}\nconsole.log(JSON.stringify([isPairs([1, 2]), isPairs([1])]));`,
  });
  await app.run("vite", "build");
  const worker = fs.readdirSync(app.at("dist/assets")).find((name) => name.startsWith("pairs"));
  expect(await app.execute(`dist/assets/${worker}`)).toEqual([true, false]);
});

test("strict fails at a call that is left in Vue's TypeScript, and warns of one in Svelte or a worker", async () => {
  const script = `<script lang="ts">\n${LEFT_AS_CALL}</script>`;
  const vue = await project("frameworks", { ...VUE, "src/Pairs.vue": script.replace("</", "export default {};</") });
  expect(await vue.fail("vite", "build", "--ssr", "src/main.ts")).toMatch(/Pairs\.vue\(5,\d+\): error TS91003/);

  const app = await project("frameworks", {
    ...PAGE,
    "vite.config.js": withSvelte(),
    "src/Left.svelte": script,
    "src/worker.ts": LEFT_AS_CALL,
    "src/main.ts": `import "./Left.svelte";\nnew Worker(new URL("./worker.ts", import.meta.url), { type: "module" });`,
  });
  const { status, output } = await app.attempt("vite", "build");
  expect(status).toBe(0);
  expect(output).toMatch(/Left\.svelte\(5,\d+\): warning TS91003/);
  expect(output).toMatch(/worker\.ts\(4,\d+\): warning TS91003/);
});

test("on a cold cache, the dev server has bundled our helpers before a module asks for them", async () => {
  const app = await project("frameworks", {
    ...PAGE,
    "src/main.ts": `${IMPORT}\nexport const total = (xs: number[]) => streamPipe(xs, sum());`,
    "serve.js": `import { createServer } from "vite";
      const server = await createServer({ logLevel: "error", server: { middlewareMode: true, ws: false } });
      const { depsOptimizer } = server.environments.client;
      await depsOptimizer.scanProcessing;
      const known = Object.keys({ ...depsOptimizer.metadata.optimized, ...depsOptimizer.metadata.discovered });
      const { code } = await server.transformRequest("/src/main.ts");
      console.log(JSON.stringify({ known, code }));
      await server.close();`,
  });
  const { known, code } = await app.execute("serve.js");
  expect(code).toContain("/deps/stream-macros_compiled_v1.js");
  expect(known).toContain("stream-macros/compiled/v1");
});

test("a JSX factory that only the configuration names is not captured", async () => {
  const app = await project("frameworks", {
    "vite.config.js": config("", "", `oxc: { jsx: { runtime: "classic", pragma: "x" } }`),
    "src/main.tsx": `${IMPORT}
      export const x = (tag: string, _props: unknown, child: number) => child + tag.length;
      const cell = (n: number) => <td>{n}</td>;
      console.log(streamPipe([1, 2], map((n) => <td>{n}</td>), map(cell), sum()));`,
  });
  await app.run("vite", "build", "--ssr", "src/main.tsx");
  expect(await app.execute("dist/main.js")).toBe(11);
});
