import { onTestFinished } from "vitest";
import { openRouter } from "../../dist/index.js";
import { newPath } from "./files.js";
import { textAt } from "./reading.js";

/** It is closed when the test ends. */
export async function opened(options) {
  const router = await openRouter({ threads: 1, ...options });
  onTestFinished(() => router.close());
  return router;
}

export async function textOf(router) {
  const output = newPath("out");
  await router.write(output);
  return textAt(output);
}
