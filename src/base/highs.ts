import { createRequire } from "node:module";
import type { Highs } from "highs";

/** Compiles the solver, which takes a moment. Its types describe the CommonJS build. */
export function loadHighs(): Promise<Highs> {
  return createRequire(import.meta.url)("highs")();
}
