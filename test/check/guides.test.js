import { expect, test } from "vitest";
import { fileWith } from "../support/files.js";
import { assignInline, checkInline } from "../support/inline.js";
import { blockages, guideText, lefDef } from "../support/lefdef.js";

const stack = (x, y, ...layers) => layers.map((layer) => [x, y, x, y, layer]);
const PINS = [...stack(0, 0, 1, 2), ...stack(3, 0, 1, 2)];
const GOOD = [[0, 0, 3, 0, 3], ...PINS];

const designWith = (more) =>
  lefDef({
    nets: {
      "a\\[0\\]": [
        [0, 0],
        [3, 0],
      ],
    },
    ...more,
  });
const checked = (guides, { text = guideText({ "a\\[0\\]": guides }), design, ...options } = {}) =>
  checkInline({ ...designWith(design), routes: fileWith(text), ...options });

test.each([
  ["a wire and two stacks", GOOD, 3, 4],
  ["repeated and overlapping guides", [[0, 0, 2, 0, 3], [1, 0, 3, 0, 3], ...PINS, ...PINS], 3, 4],
  ["guides that only abut", [[0, 0, 1, 0, 3], [2, 0, 3, 0, 3], ...PINS], 3, 4],
  ["a guide across its layer's direction", [[0, 0, 3, 0, 2], ...stack(0, 0, 1), ...stack(3, 0, 1)], 3, 2],
  ["a guide two tiles wide", [[0, 0, 3, 1, 3], ...PINS], 7, 4],
])("%s pass, and are counted by their tiles", async (_, guides, wire, vias) => {
  expect(await checked(guides)).toMatchObject({ legal: true, totalOverflow: 0, wire, vias });
});

test.each([
  ["a gap", [[0, 0, 1, 0, 3], ...stack(3, 0, 3), ...PINS], "open", "several pieces"],
  ["a missing layer", [[0, 0, 3, 0, 3], ...stack(0, 0, 1, 2), ...stack(3, 0, 1)], "open", "several pieces"],
  ["a stray guide", [...GOOD, ...stack(2, 3, 4)], "open", "several pieces"],
  ["a pin that is covered on another layer only", GOOD.toSpliced(3, 1), "open", "misses pin 2, on m1 at GCell (3,0)"],
  ["a wire below the range", [[0, 0, 3, 0, 1]], "off-range", "a wire on m1 at GCell (0,0) = (0, 0)-(1, 1) um"],
  ["a via below the range to no pin", [...GOOD, ...stack(1, 0, 1, 2)], "off-range", "a via on m1 at GCell (1,0)"],
  ["a guide off the die", [...GOOD, [7, 0, 8, 0, 3]], "off-grid", "not made of the die's GCells"],
  ["an unknown layer", [...GOOD, [0, 0, 0, 0, 9]], "off-grid", "m9, which is no routing layer"],
  ["a guide of no area", [...GOOD, [1, 0, 0, 0, 3]], "empty", "no area"],
])("%s is a fault", async (_, guides, kind, message) => {
  expect(await checked(guides)).toMatchObject({
    legal: false,
    faults: [{ kind, line: expect.any(Number), message: expect.stringContaining(message) }],
  });
});

test("the range is the one that the options give, and a clock net has its own", async () => {
  expect((await checked(GOOD, { layerRange: "m4-m5" })).faults).toMatchObject([{ kind: "off-range" }]);
  expect((await checked([[0, 0, 3, 0, 1]], { layerRange: "m1-" })).legal).toBe(true);
  expect((await checked(GOOD, { clockLayerRange: "m4-m5", clockNets: ["a[*]"] })).faults).toMatchObject([
    { kind: "off-range" },
  ]);
});

test("one guide may cover two neighbouring pins below the range, if each has its via", async () => {
  const design = {
    nets: {
      "a\\[0\\]": [
        [0, 0],
        [1, 0],
      ],
    },
  };
  expect(
    (
      await checked(
        [1, 2, 3].map((layer) => [0, 0, 1, 0, layer]),
        { design },
      )
    ).faults,
  ).toEqual([]);
  expect((await checked([[0, 0, 1, 0, 1]], { design })).faults).toMatchObject([{ kind: "off-range" }]);
});

test("a net is found however its name is escaped, and one that is left out is open, even within a tile", async () => {
  expect((await checked([], { text: guideText({ "a[0]": GOOD }) })).legal).toBe(true);
  const { faults } = await checked([], {
    text: "",
    design: {
      nets: {
        local: [
          [1, 1],
          [1, 1],
        ],
      },
    },
  });
  expect(faults).toMatchObject([{ kind: "open", message: "net local is open: it has no route" }]);
});

test("overflow and vias through obstructions are reported, and do not fail another router's guides", async () => {
  const summary = await checked(GOOD, {
    design: { sections: blockages(["m2", 0, 0, 1000, 1000], ["m3", 1500, 0, 2500, 1000]) },
  });
  expect(summary).toMatchObject({ legal: true, totalOverflow: 1 });
  expect(summary.warnings).toEqual([
    "net a\\[0\\] has a via through an obstruction on m2 at GCell (0,0) = (0, 0)-(1, 1) um",
  ]);
});

test.each([
  ["equal tiles of another size", 500, 2],
  ["no tiles at all", 437, 2],
])("guides on %s are checked on tiles that fit them", async (_, side, reach) => {
  const guides = (right) =>
    `a[0]\n(\n0 0 ${right} ${side} m3\n0 0 ${side} ${side} m2\n0 0 ${side} ${side} m1\n${[1, 2].map((layer) => `3000 0 ${right} ${side} m${layer}\n`).join("")})\n`;
  const summary = await checked([], { text: guides(3000 + reach * side) });
  expect(summary).toMatchObject({ legal: true, warnings: [expect.stringContaining("do not fit the design's GCells")] });
  // The pin begins at x = 3400.
  expect((await checked([], { text: guides(3390) })).faults[0].message).toContain("misses pin 2");
});

test("assign lowers guides that run too high", async () => {
  const high = [[0, 0, 3, 0, 5], ...stack(0, 0, 1, 2, 3, 4), ...stack(3, 0, 1, 2, 3, 4)];
  const { summary } = await assignInline(designWith(), fileWith(guideText({ "a[0]": high })));
  expect(summary).toMatchObject({ legal: true, wire: 3, vias: 4 });
});
