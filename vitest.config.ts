import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    globalSetup: "test/hosts/support/scratch.ts",
    // The default leaves one core idle, which on a small machine is half of them.
    maxWorkers: "100%",
    projects: [
      suite("quick", {
        include: ["test/**/*.test.ts"],
        exclude: ["test/hosts/**", "test/inlined/**", "**/node_modules/**"],
        // Runs under `npm test`, or with --typecheck.
        typecheck: { include: ["test/**/*.test-d.ts"], tsconfig: "test/tsconfig.json" },
      }),
      // These install real toolchains, and run them. A test's time includes any install that it is the first to need.
      suite("hosts", { include: ["test/hosts/**/*.test.ts"], testTimeout: 300_000 }),
      suite("inlined", { include: ["test/inlined/*.test.ts"] }),
    ],
  },
});

function suite(name, options) {
  // Many tests run a compiler. The limits are for hangs; speed is the benchmark's business.
  return { test: { name, testTimeout: 120_000, hookTimeout: 600_000, ...options } };
}
