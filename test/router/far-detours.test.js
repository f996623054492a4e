import { expect, test } from "vitest";
import { alternating, designText } from "../support/designs.js";
import { fileWith } from "../support/files.js";
import { routeInline } from "../support/inline.js";
import { range } from "../support/seeds.js";

/** Closes the vertical edges above a row, but for those of one column. */
const wall = ({ width, layers }, row, gap) =>
  range(0, width - 1)
    .filter((x) => x !== gap)
    .flatMap((x) => range(1, layers.length / 2).map((pair) => [x, row, 2 * pair, x, row + 1, 2 * pair, 0]));

const across = (count, from, to) =>
  range(0, count - 1).map((x) => [
    [x, from],
    [x, to],
  ]);

test.each([
  ["one net on two layers", { width: 3000, height: 6, layers: alternating(2, 9) }, 1, "default"],
  ["forty nets on four layers", { width: 900, height: 300, layers: alternating(4, 30) }, 40, "default"],
  ["five nets at fast effort", { width: 1500, height: 1500, layers: alternating(2, 9) }, 5, "fast"],
  ["two nets at high effort", { width: 1200, height: 8, layers: alternating(4, 9) }, 2, "high"],
])("%s go through a gap at the far end of a wall", async (_, grid, count, effort) => {
  const design = { ...grid, nets: across(count, 1, 4), adjustments: wall(grid, 2, grid.width - 3) };
  const { summary } = await routeInline(fileWith(designText(design)), { effort });
  expect(summary).toMatchObject({ legal: true, totalOverflow: 0 });
});

test("a net winds through a small die that is all walls", async () => {
  const grid = { width: 400, height: 6, layers: alternating(2, 1) };
  const adjustments = range(0, 4).flatMap((row) => wall(grid, row, row % 2 ? 0 : 399));
  const { summary } = await routeInline(fileWith(designText({ ...grid, nets: across(1, 0, 5), adjustments })));
  expect(summary).toMatchObject({ legal: true, wire: 6 * 399 + 5 });
});
