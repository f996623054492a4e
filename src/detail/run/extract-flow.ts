import { InputError } from "../../base/input-error.js";
import { requirePath, requireWhole } from "../../base/requirements.js";
import { MAX_SIDE } from "../../design/limits.js";
import { replaceFile, writeLines } from "../../formats/files/output-file.js";
import { designOptionsOf } from "../../options/design-options.js";
import { problemLines } from "../files/problem-file.js";
import type { DetailExtractOptions } from "../options.js";
import type { Extraction } from "../summary.js";
import { stopAfter } from "./stop.js";
import { withTaskPool } from "./task-pool.js";

export async function extractFlow(options: DetailExtractOptions): Promise<Extraction> {
  const { routes, output: path, window: corners, signal } = options;
  const source = designOptionsOf(options);
  requirePath("routes", routes);
  requirePath("output", path);
  if (!Array.isArray(corners) || corners.length !== 4)
    throw new InputError("the window must be four numbers: x1, y1, x2 and y2");
  for (const value of corners) requireWhole("each GCell of the window", value, 0, MAX_SIDE);
  const [x1, y1, x2, y2] = corners;
  const window = { left: Math.min(x1, x2), bottom: Math.min(y1, y2), right: Math.max(x1, x2), top: Math.max(y1, y2) };
  return replaceFile(path, async (output) => {
    const { problem, extraction } = await withTaskPool({ signal }, stopAfter(), (pool) =>
      pool.run("extract", { source, routes, window, output: path }),
    );
    await writeLines(output, problemLines(problem), signal);
    return extraction;
  });
}
