import fc from "fast-check";
import { expect, test } from "vitest";
import { bareKernels } from "../support/test-kernels.js";

const NODES = 8;

test("the minimum cut is as small as the smallest of all cuts", () => {
  const { calls } = bareKernels();
  const link = fc.tuple(fc.nat(NODES - 1), fc.nat(NODES - 1), fc.nat(9), fc.nat(3));
  const property = fc.property(fc.array(link, { maxLength: 30, size: "max" }), (links) => {
    const sizeOf = (isInside) =>
      links.reduce(
        (sum, [from, to, out, back]) => sum + (isInside(from) === isInside(to) ? 0 : isInside(from) ? out : back),
        0,
      );
    // Node 0 is always inside, and the last never.
    const all = Array.from({ length: 2 ** (NODES - 2) }, (_, set) =>
      sizeOf((node) => (((2 * set + 1) >> node) & 1) === 1),
    );
    calls.openNetwork(NODES);
    for (const each of links) calls.link(...each);
    calls.findMinimumCut(0, NODES - 1);
    const isInside = (node) => calls.isOnSourceSide(node) === 1;
    expect([isInside(0), isInside(NODES - 1), sizeOf(isInside)]).toEqual([true, false, Math.min(...all)]);
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});
