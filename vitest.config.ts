import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    globalSetup: "test/hosts/support/scratch.ts",
    // The default leaves one core idle, which on a small machine is half of them.
    maxWorkers: "100%",
    // Many tests run a compiler. The limit is for hangs; speed is the benchmark's business.
    testTimeout: 120_000,
    hookTimeout: 600_000,
    // Runs under `npm test`, or with --typecheck.
    typecheck: { include: ["test/**/*.test-d.ts"], tsconfig: "test/tsconfig.json" },
  },
});
