// Ten tracks cross each edge, and a pitch is a tenth of a GCell.
import { expect, test } from "vitest";
import { pictureOf } from "../../src/check/picture.ts";
import { Reading } from "../../src/formats/reading.ts";
import { readRoutedDesign } from "../../src/formats/routes/read-routes.ts";
import { congestionColour } from "../../src/report/colours.ts";
import { summaryText } from "../../src/report/summary-text.ts";
import { routeInline } from "../support/inline.js";
import { blockages, lefDef } from "../support/lefdef.js";

/** In each row, so many nets join the two GCells on m3. */
function rowsOf(counts, more) {
  const nets = counts.flatMap((count, row) =>
    Array.from({ length: count }, (_, net) => [
      `n${row}_${net}`,
      [
        [0, row],
        [1, row],
      ],
    ]),
  );
  return {
    ...lefDef({ width: 2, height: counts.length, nets: Object.fromEntries(nets), ...more }),
    layerRange: "m2-m3",
  };
}

test("each pin and each via takes three pitches of track", async () => {
  const { summary } = await routeInline(rowsOf([6, 7]));
  expect(summary).toMatchObject({ legal: true, warnings: [], crowding: { edges: 1, share: 0.5 } });
  expect(summary.crowding.worstEdges).toMatchObject([{ x: 0, y: 1, layer: 3, capacity: 10, demand: 11.2 }]);
});

test("a cut takes no track from the detailed router", async () => {
  const { summary } = await routeInline(rowsOf([6]), { cut: [{ share: 0.4 }] });
  expect(summary).toMatchObject({ peakRatio: 1, crowding: { edges: 0 } });
});

test("many such edges get a warning and a list, and the result stays legal", async () => {
  const { summary } = await routeInline(rowsOf(Array(30).fill(7)));
  expect(summary).toMatchObject({
    legal: true,
    warnings: [expect.stringMatching(/^30 edges, 100.0% of those in use/)],
  });
  expect(summaryText({ ...summary, threads: 1, seconds: {} }, "")).toContain(
    "worst edges with pins and vias:\n  GCells (0,0)-(1,0)",
  );
});

test("a picture lists the fullest edge first, though another has fewer tracks free", async () => {
  const options = rowsOf([1, 8], { sections: blockages(["m3", 900, 0, 1100, 770]) });
  const { output } = await routeInline(options);
  const { design, routes } = await readRoutedDesign(new Reading(options), output, () => {});
  const { edges, withPinsAndVias } = pictureOf(design, routes);
  expect(edges.map(({ demand, capacity }) => [demand, capacity])).toEqual([
    [8, 10],
    [1, 2],
  ]);
  expect(withPinsAndVias[2]).toBeGreaterThan(100);
});

test("the map of a design that fits spans the whole scale of colours", () => {
  expect([0, 40].map((percent) => congestionColour(percent, 40))).toEqual(["#440154", "#fde725"]);
});
