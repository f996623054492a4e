import fc from "fast-check";
import { expect, test } from "vitest";
import { routeInline } from "../support/inline.js";
import { blockages, covers, guidesOf, lefDef } from "../support/lefdef.js";
import { capacityRows, read } from "../support/reading.js";

/** It stops just short of its tiles' outer borders. */
const over = (layer, left, bottom, right, top) => [
  `m${layer}`,
  1000 * left + 10,
  1000 * bottom + 10,
  1000 * right + 990,
  1000 * top + 990,
];

test.each(["fast", "default", "high"])(
  "at effort %s a pin under a blocked layer leaves below it, whatever meets there",
  async (effort) => {
    const nets = {
      a: [
        [3, 3],
        [0, 3],
        [6, 3],
        [3, 0],
        [3, 6],
      ],
    };
    const { summary, text } = await routeInline(
      lefDef({ width: 7, height: 7, nets, sections: blockages(over(3, 0, 2, 6, 4)) }),
      { effort },
    );
    expect(summary).toMatchObject({ legal: true, warnings: [] });
    for (const x of [0, 3, 6]) expect(covers(guidesOf(text).a, x, 3, 3)).toBe(false);
  },
);

test("where there is no other way the via goes through, and the summary says where", async () => {
  const { summary } = await routeInline(
    lefDef({
      nets: {
        a: [
          [2, 2],
          [4, 4],
        ],
      },
      sections: blockages(over(2, 1, 1, 3, 3)),
    }),
  );
  expect(summary).toMatchObject({
    legal: true,
    warnings: ["net a has a via through an obstruction on m2 at GCell (2,2) = (2, 2)-(3, 3) um"],
  });
});

/** Whether a search from the first pin, over open edges and with no via on a blocked layer, reaches the others. */
function hasOtherWay(design, [first, ...others]) {
  const { width, blockedLayers } = design.grid;
  const open = [2, 3, 4, 5].map((layer) => capacityRows(design, layer));
  const reached = new Set();
  const visit = (x, y, layer) => {
    if (layer < 1 || layer > 5 || reached.has(String([x, y, layer]))) return;
    reached.add(String([x, y, layer]));
    const isBlocked = (which) => (blockedLayers?.[y * width + x] >> (which - 1)) & 1;
    for (const next of [layer - 1, layer + 1]) if (!isBlocked(layer) && !isBlocked(next)) visit(x, y, next);
    const [across, up] = layer % 2 ? [1, 0] : [0, 1];
    if (open[layer - 2]?.[y]?.[x] > 0) visit(x + across, y + up, layer);
    if (open[layer - 2]?.[y - up]?.[x - across] > 0) visit(x - across, y - up, layer);
  };
  visit(...first, 1);
  return others.every((pin) => reached.has(String([...pin, 1])));
}

test("among random blockages, no net has a via through a blocked layer or overflows where a search finds another way", async () => {
  const place = fc.nat(7);
  const blockage = fc.tuple(fc.integer({ min: 2, max: 4 }), place, place, fc.nat(4), fc.nat(4));
  const pins = fc.uniqueArray(fc.tuple(place, place), { minLength: 2, maxLength: 6, selector: String });
  let withOtherWay = 0;
  const property = fc.asyncProperty(
    fc.array(blockage, { minLength: 2, maxLength: 7 }),
    pins,
    fc.constantFrom("fast", "default"),
    async (areas, a, effort) => {
      const sections = blockages(
        ...areas.map(([layer, x, y, across, up]) => over(layer, x, y, Math.min(7, x + across), Math.min(7, y + up))),
      );
      const options = lefDef({ width: 8, height: 8, sections, nets: { a } });
      const { summary } = await routeInline(options, { effort });
      expect(summary.faults).toEqual([]);
      if (!hasOtherWay(await read(options), a)) return;
      withOtherWay++;
      expect(summary).toMatchObject({ totalOverflow: 0, warnings: [] });
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 300 });
  expect(withOtherWay).toBeGreaterThan(100);
});
