import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { route } from "../../dist/index.js";
import { tileX } from "../../src/design/grid.ts";
import { generate } from "../../src/generate/generate.ts";
import { newPath, ROOT, SAMPLE, viaduct } from "../support/files.js";
import { read } from "../support/reading.js";

async function generated(options) {
  const output = newPath("design.gr");
  return { ...(await generate({ output, ...options })), output };
}

test("the seed decides the design", async () => {
  const [first, again, other] = await Promise.all(
    [1, 1, 2].map(async (seed) => readFileSync((await generated({ nets: 500, seed })).output, "utf8")),
  );
  expect(again).toBe(first);
  expect(other).not.toBe(first);
});

test("the sample is what the command in its README writes", () => {
  const [, flags] = /viaduct generate -o data\/sample.gr (.*)/.exec(readFileSync(`${ROOT}/data/README.md`, "utf8"));
  const output = newPath("sample.gr");
  viaduct("generate", "-o", output, ...flags.split(" "));
  expect(readFileSync(output).equals(readFileSync(SAMPLE))).toBe(true);
});

test("nets are mostly small and local, a few are large or long, and macros block edges", async () => {
  const { output, pins, width } = await generated({ nets: 40_000 });
  const { nets, grid } = await read(output);
  const columns = Array.from({ length: nets.count }, (_, net) =>
    [...nets.accessTile.subarray(nets.pinStart[net], nets.pinStart[net + 1])].map(tileX),
  );
  const share = (holds) => columns.filter(holds).length / nets.count;
  const span = (net) => Math.max(...net) - Math.min(...net);
  expect(nets.pinStart[nets.count]).toBe(pins);
  expect(share((net) => net.length === 2)).toBeCloseTo(0.56, 1);
  expect(share((net) => net.length > 20)).toBeGreaterThan(0.005);
  expect(share((net) => span(net) <= 5)).toBeGreaterThan(0.5);
  expect(share((net) => span(net) > width / 2)).toBeGreaterThan(0.003);
  // More than the column that leaves the grid.
  expect(grid.capacity.subarray(0, width * width).filter((capacity) => capacity === 0).length).toBeGreaterThan(
    3 * width,
  );
});

test.each([
  { nets: 0 },
  { nets: 40, width: 1, height: 1 },
  ...[1, 2, 3, 6, 9].map((layers) => ({ nets: 15_000, layers })),
])("the design for %o routes legally", async (options) => {
  const { output: design } = await generated(options);
  expect(await route({ design, output: newPath("out"), effort: "fast" })).toMatchObject({
    legal: true,
    nets: options.nets,
  });
});
