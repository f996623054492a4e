import { defineConfig } from "vitest/config";

export default defineConfig({
  // The limit only catches hangs: speed is measured by the benchmarks.
  test: { include: ["test/**/*.test.js"], maxWorkers: "100%", testTimeout: 180_000, hookTimeout: 180_000 },
});
