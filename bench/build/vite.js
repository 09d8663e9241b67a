// One run of Vite over the project in the current folder. Prints its milliseconds, the plugin's loading included.
const [mode, plugin] = process.argv.slice(2);
const start = performance.now();
const { build, createServer } = await import("vite");
const plugins = plugin === "ours" ? [(await import("stream-macros/vite")).default()] : [];
const common = { configFile: false, logLevel: "error", plugins };

if (mode === "build") {
  await build({
    ...common,
    build: { outDir: `bundle/${plugin}`, lib: { entry: "src/main.ts", formats: ["es"], fileName: "main" } },
  });
} else {
  const server = await createServer({ ...common, server: { middlewareMode: true, ws: false, watch: null } });
  await server.ssrLoadModule("/src/main.ts");
  await server.close();
}
console.log("done", performance.now() - start);
