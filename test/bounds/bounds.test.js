import fc from "fast-check";
import { expect, test } from "vitest";
import { DisjointSets } from "../../src/base/disjoint-sets.ts";
import { Random } from "../../src/base/random.ts";
import { alternating, designText, stepsOf } from "../support/designs.js";
import { fileWith, newFolder, newPath, ROOT, shared, sharedTest, viaduct } from "../support/files.js";
import { boundInline, routeInline } from "../support/inline.js";
import { lefDef } from "../support/lefdef.js";

const SIDE = 3;
const TILES = [...Array(SIDE * SIDE).keys()];
const placeOf = (tile) => [tile % SIDE, Math.floor(tile / SIDE)];
const EDGES = TILES.flatMap((tile) => [
  ...(tile % SIDE < SIDE - 1 ? [[tile, tile + 1]] : []),
  ...(tile + SIDE < TILES.length ? [[tile, tile + SIDE]] : []),
]);
const edgesIn = (set) => [...EDGES.keys()].filter((edge) => (set >> edge) & 1);

/** Every tree that joins some tiles and has no edge to spare. */
function treesOf(pins) {
  const sets = new DisjointSets();
  const joins = Array.from({ length: 2 ** EDGES.length }, (_, set) => {
    sets.reset(TILES.length);
    for (const edge of edgesIn(set)) sets.join(...EDGES[edge]);
    return pins.every((pin) => sets.find(pin) === sets.find(pins[0]));
  });
  return [...joins.keys()]
    .filter((set) => joins[set] && edgesIn(set).every((edge) => !joins[set ^ (1 << edge)]))
    .map(edgesIn);
}

/** By trying every choice of a tree for each net. */
function leastPeak(capacities, nets, isAllowed = () => true) {
  const choices = nets.map(({ pins }) => treesOf(pins).filter((tree) => isAllowed(tree, pins)));
  const load = capacities.map(() => 0);
  let least = Number.POSITIVE_INFINITY;
  const place = (net) => {
    const peak = Math.max(...load.map((demand, edge) => (demand > 0 ? demand / capacities[edge] : 0)));
    if (net === nets.length) least = Math.min(least, peak);
    for (const tree of peak < least ? choices[net] : []) {
      for (const edge of tree) load[edge] += nets[net].width;
      place(net + 1);
      for (const edge of tree) load[edge] -= nets[net].width;
    }
  };
  place(0);
  return least;
}

function designOf(capacities, nets) {
  const adjustments = EDGES.map(([from, to], edge) => {
    const layer = to === from + 1 ? 1 : 2;
    return [...placeOf(from), layer, ...placeOf(to), layer, capacities[edge]];
  });
  const placed = nets.map(({ pins, width }) => ({ pins: pins.map(placeOf), width }));
  return fileWith(designText({ width: SIDE, height: SIDE, layers: alternating(2, 1), nets: placed, adjustments }));
}

const instances = ({ capacities, mostPins, widths }) =>
  fc.tuple(
    fc.array(fc.constantFrom(...capacities), { minLength: EDGES.length, maxLength: EDGES.length }),
    fc.array(
      fc.record({
        pins: fc.uniqueArray(fc.constantFrom(...TILES), { minLength: 2, maxLength: mostPins }),
        width: fc.constantFrom(...widths),
      }),
      { minLength: 1, maxLength: 5 },
    ),
  );

test("no bound exceeds the optimum", async () => {
  let tight = 0;
  await fc.assert(
    fc.asyncProperty(
      instances({ capacities: [0, 1, 1, 2, 2, 3, 5], mostPins: 5, widths: [1, 1, 1, 2, 3] }),
      async ([capacities, nets]) => {
        const { lowerBound } = await boundInline(designOf(capacities, nets));
        const optimum = leastPeak(capacities, nets);
        expect(lowerBound).toBeLessThanOrEqual(optimum);
        if (lowerBound > 0.99 * optimum) tight++;
      },
    ),
    { numRuns: 100, seed: 1 },
  );
  expect(tight).toBeGreaterThan(10);
});

test("a cut is found around a crowded block, and named", async () => {
  const nets = Array.from({ length: 60 }, (_, net) => [
    [21 + (net % 3), 11 + (net % 2)],
    [net, net % 2 ? 0 : 39],
  ]);
  const design = fileWith(designText({ width: 60, height: 40, layers: alternating(4, 2), nets }));
  expect(await boundInline(design)).toMatchObject({
    lowerBound: 1.5,
    cannotFit: true,
    proof: { kind: "cut", area: { left: 21, bottom: 11, right: 23, top: 12 }, demand: 60, capacity: 40 },
  });
});

test("the flow proves what no cut can", async () => {
  // A wall that climbs like a stair, with one gap: no rectangle has it for a border.
  const stair = Array.from({ length: 9 }, (_, at) => [
    [at, at, 1, at + 1, at, 1, at === 4 ? 1 : 0],
    [at + 1, at, 2, at + 1, at + 1, 2, 0],
  ]).flat();
  const nets = Array.from({ length: 6 }, (_, at) => [
    [at + 1, at + 2],
    [at + 2, at + 1],
  ]);
  const { cutBound, flowBound, proof } = await boundInline(
    fileWith(designText({ width: 10, height: 10, layers: alternating(2, 9), nets, adjustments: stair })),
  );
  expect(cutBound).toBeLessThan(1);
  expect(flowBound).toBeGreaterThan(5.5);
  expect(flowBound).toBeLessThanOrEqual(6);
  expect(proof).toMatchObject({ kind: "flow", area: { left: 4, bottom: 4, right: 5, top: 4 } });
});

test.each([
  ["no nets", { width: 3, height: 3, nets: [] }, 0],
  [
    "one tile",
    {
      width: 1,
      height: 1,
      nets: [
        [
          [0, 0],
          [0, 0, 2],
        ],
      ],
    },
    0,
  ],
  [
    "a direction without tracks",
    {
      width: 1,
      height: 2,
      layers: [[1, 0]],
      nets: [
        [
          [0, 0],
          [0, 1],
        ],
      ],
    },
    2,
  ],
])("%s has a finite bound", async (_, design, lowerBound) => {
  expect(await boundInline(fileWith(designText({ layers: alternating(2, 1), ...design })))).toMatchObject({
    lowerBound,
  });
});

test.each([
  ["ISPD 2008", () => ({ design: `${ROOT}/test/fixtures/tight.gr` })],
  [
    "LEF/DEF",
    () =>
      lefDef({
        width: 4,
        height: 4,
        nets: Object.fromEntries(
          Array.from({ length: 9 }, (_, at) => [
            `n${at}`,
            [
              [0, at % 4],
              [3, 1],
            ],
          ]),
        ),
      }),
  ],
])("on %s it is below the peak that the router reaches, under any timing", async (_, makeOptions) => {
  const options = makeOptions();
  const random = new Random(1);
  const { seconds, ...result } = await boundInline(options.design, options);
  expect(result.lowerBound).toBeGreaterThan(0);
  expect(result.lowerBound).toBeLessThanOrEqual((await routeInline(options)).summary.peakRatio);
  expect(
    await boundInline(options.design, { ...options, hooks: { pick: (count) => random.below(count) } }),
  ).toMatchObject(result);
});

sharedTest("ibm04 with 70% of its tracks cannot fit", () => {
  const { status, stdout } = viaduct("bound", shared("data/ispd98/ibm04.gr.gz"), "--cut", "0.3");
  expect([status, stdout]).toEqual([
    0,
    expect.stringMatching(/border of GCells .*\n\nno router can fit this design\n$/),
  ]);
});

const rowsCrossed = (tree) => tree.filter((edge) => EDGES[edge][1] === EDGES[edge][0] + SIDE).length;
const falls = (tree, pins) => rowsCrossed(tree) === Math.abs(placeOf(pins[0])[1] - placeOf(pins[1])[1]);

test("the linear program is below the best falling wires, and its rounding within twice those", async () => {
  await fc.assert(
    fc.asyncProperty(instances({ capacities: [1, 2, 3], mostPins: 2, widths: [1] }), async ([capacities, nets]) => {
      const { summary, text } = await routeInline(designOf(capacities, nets), { method: "lp" });
      const optimum = leastPeak(capacities, nets, falls);
      expect(summary.faultCount).toBe(0);
      expect(summary.lp.value).toBeLessThanOrEqual(optimum + 1e-6);
      expect(summary.peakRatio).toBeCloseTo(summary.lp.rounded, 5);
      expect(summary.peakRatio).toBeGreaterThanOrEqual(optimum);
      expect(summary.peakRatio).toBeLessThanOrEqual(2 * optimum);
      for (const [net, { pins }] of nets.entries())
        expect(
          stepsOf(text)
            .get(`n${net}`)
            .filter((step) => step[3] === 1),
        ).toHaveLength(Math.abs(placeOf(pins[0])[1] - placeOf(pins[1])[1]));
    }),
    { numRuns: 40, seed: 1 },
  );
});

test("it spreads wires over all columns, keeps off blocked edges, and resumes without solving again", async () => {
  const design = fileWith(
    designText({
      width: 5,
      height: 2,
      layers: [
        [20, 0],
        [0, 2],
      ],
      nets: Array(8).fill([
        [2, 0],
        [2, 1],
      ]),
      adjustments: [[1, 0, 2, 1, 1, 2, 0]],
    }),
  );
  const checkpoints = { folder: newFolder(), resume: "always", interval: 0 };
  const first = await routeInline(design, { method: "lp", checkpoints });
  expect(first.summary).toMatchObject({ legal: true, lp: { value: 1, rounded: 1, ratio: 1 } });
  const again = await routeInline(design, { method: "lp", checkpoints });
  expect([again.text, again.summary.lp, again.summary.resumedRounds > 0]).toEqual([first.text, first.summary.lp, true]);
});

test.each([
  ["no nets", []],
  [
    "only a blocked way",
    [
      [
        [0, 0],
        [0, 1],
      ],
    ],
  ],
])("it routes a design with %s", async (_, nets) => {
  const { summary } = await routeInline(fileWith(designText({ width: 2, height: 2, layers: [[1, 0]], nets })), {
    method: "lp",
  });
  expect(summary).toMatchObject({ faultCount: 0, totalOverflow: nets.length });
});

test("it refuses a larger net by name", () => {
  const { status, stderr } = viaduct(
    "route",
    `${ROOT}/test/fixtures/tight.gr`,
    "-o",
    newPath("out"),
    "--method",
    "lp",
    "--threads",
    "1",
  );
  expect([status, stderr]).toEqual([2, expect.stringMatching(/net n\d+ has pins in more than two GCells/)]);
});
