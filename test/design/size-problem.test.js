import { expect, test } from "vitest";
import { sizeProblem } from "../../src/design/size-problem.ts";
import { fileWith } from "../support/files.js";
import { routeInline } from "../support/inline.js";

const GIB = 2 ** 30;
const MEMPOOL_CLUSTER = { width: 4113, height: 5580, layers: 10, nets: 12_000_000, pins: 44_000_000 };
const TERAPOOL = { width: 9245, height: 12544, layers: 10, nets: 59_000_000 };
const MOSAIC_13M = { width: 2600, height: 2600, layers: 9, nets: 13_400_000, pins: 50_000_000 };

test("MemPool-Cluster fits 20 GB, and 13 million nets fit 8 GiB", () => {
  expect(sizeProblem(MEMPOOL_CLUSTER, 20e9)).toBeUndefined();
  expect(sizeProblem(MOSAIC_13M, 8 * GIB)).toBeUndefined();
});

test.each([
  ["the index of an edge", TERAPOOL, 1024 * GIB, /^a grid of 9245 by 12544 by 10 with 59000000 nets .* times layers/],
  ["the graph's heap", { ...MEMPOOL_CLUSTER, slots: 10 }, 1024 * GIB, /routing graph needs 5\.\d+ GiB/],
  ["the graph's heap, by its nets", { ...MEMPOOL_CLUSTER, nets: 40_000_000 }, 1024 * GIB, /routing graph needs/],
  ["the machine", MOSAIC_13M, GIB, /needs at least \d\.\d+ GiB of memory, and there is 1.00 GiB/],
])("a design too large for %s is told the largest size that fits", (_, size, memory, reason) => {
  const problem = sizeProblem(size, memory);
  expect(problem).toMatch(reason);
  const [width, height, nets, pins = 0] = problem.split("; ")[1].match(/\d+/g).map(Number);
  expect(sizeProblem({ ...size, width, height, nets, pins }, memory)).toBeUndefined();
  const larger = { width: width + 2, height: height + 2, nets: nets * 1.001, pins };
  expect(sizeProblem({ ...size, ...larger }, memory)).toMatch(/too large/);
});

test("layers that run both ways are refused from the header, before any net is read", async () => {
  const each = " 1".repeat(10);
  const header = `grid 4500 4500 10\nvertical capacity${each}\nhorizontal capacity${each}\n`;
  await expect(routeInline(fileWith(header))).rejects.toThrow(/4500 by 4500 by 10 is too large.*GCells would fit/);
});
