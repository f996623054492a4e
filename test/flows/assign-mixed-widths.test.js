import fc from "fast-check";
import { expect, test } from "vitest";
import { designText, smallDesigns } from "../support/designs.js";
import { fileWith } from "../support/files.js";
import { assignInline, routeInline } from "../support/inline.js";

test("with nets of mixed widths, assign adds no overflow, and its bound is never above its vias", async () => {
  const designs = fc.oneof(smallDesigns({ widths: [1, 1, 2, 3] }), smallDesigns());
  const property = fc.asyncProperty(designs, fc.constantFrom("tree", "paper"), async (design, schedule) => {
    fc.pre([0, 1].every((direction) => design.layers.some((tracks) => tracks[direction] > 0)));
    const path = fileWith(designText(design));
    const given = await routeInline(path);
    const { summary } = await assignInline(path, given.output, { bound: true, schedule });
    expect(summary.totalOverflow).toBeLessThanOrEqual(given.summary.totalOverflow);
    if (summary.bound) expect(summary.bound.vias).toBeLessThanOrEqual(summary.vias);
    else expect(summary.warnings).toContainEqual(expect.stringContaining("are not trees"));
  });
  await fc.assert(property, { numRuns: 80, seed: 25 });
});
