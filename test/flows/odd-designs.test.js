import { describe, expect, test } from "vitest";
import { route } from "../../dist/index.js";
import { Random } from "../../src/base/random.ts";
import { alternating, designText } from "../support/designs.js";
import { fileWith, newPath } from "../support/files.js";
import { checkInline, routeInline } from "../support/inline.js";

const roomy = { width: 6, height: 6, layers: alternating(4, 4) };
const corners = [
  [0, 0],
  [5, 5],
];

/** Takes all capacity of some layers from the edges around a tile. */
const blockage = (x, y, layers) =>
  layers.flatMap((layer) =>
    (layer % 2
      ? [
          [x - 1, y],
          [x + 1, y],
        ]
      : [
          [x, y - 1],
          [x, y + 1],
        ]
    ).map((other) => [x, y, layer, ...other, layer, 0]),
  );

// Each with the least wire and vias that it can have.
const CASES = {
  "one tile": [
    {
      width: 1,
      height: 1,
      layers: alternating(3, 1),
      nets: [
        [
          [0, 0, 1],
          [0, 0, 3],
        ],
      ],
    },
    { wire: 0, vias: 2 },
  ],
  "one row": [
    {
      width: 9,
      height: 1,
      layers: alternating(2, 1),
      nets: [
        [
          [0, 0],
          [8, 0],
          [3, 0],
        ],
      ],
    },
    { wire: 8, vias: 0 },
  ],
  "one column": [
    {
      width: 1,
      height: 9,
      layers: alternating(2, 1),
      nets: [
        [
          [0, 0],
          [0, 8],
        ],
      ],
    },
    { wire: 8, vias: 2 },
  ],
  "one layer": [
    { ...roomy, layers: [[1, 1]], nets: [corners, corners] },
    { wire: 20, vias: 0 },
  ],
  "no nets": [
    { ...roomy, nets: [] },
    { wire: 0, vias: 0 },
  ],
  "nets of one pin and of none": [
    { ...roomy, nets: [[[2, 2, 3]], []] },
    { wire: 0, vias: 0 },
  ],
  "repeated pins": [
    {
      ...roomy,
      nets: [
        [
          [1, 1],
          [4, 1],
          [1, 1],
          [4, 1],
        ],
        [
          [2, 2],
          [2, 2],
        ],
      ],
    },
    { wire: 3, vias: 0 },
  ],
  "pins on upper layers": [
    {
      ...roomy,
      nets: [
        [
          [0, 0, 3],
          [5, 5, 4],
        ],
      ],
    },
    { wire: 10, vias: 1 },
  ],
  "a pin inside a blockage": [
    {
      ...roomy,
      nets: [
        [
          [2, 2],
          [5, 2],
        ],
      ],
      adjustments: blockage(2, 2, [1, 2]),
    },
    { wire: 3, vias: 4 },
  ],
  "a layer with no capacity": [
    {
      ...roomy,
      layers: [
        [0, 0],
        [0, 1],
        [1, 0],
      ],
      nets: [
        [
          [0, 0],
          [5, 0],
        ],
      ],
    },
    { wire: 5, vias: 4 },
  ],
  "a layer with both directions": [
    {
      ...roomy,
      layers: [
        [0, 0],
        [1, 1],
        [1, 0],
      ],
      nets: [corners],
    },
    { wire: 10, vias: 2 },
  ],
  "capacity that only an adjustment gives": [
    {
      width: 2,
      height: 1,
      layers: [
        [0, 0],
        [0, 0],
      ],
      nets: [
        [
          [0, 0],
          [1, 0],
        ],
      ],
      adjustments: [[0, 0, 2, 1, 0, 2, 1]],
    },
    { wire: 1, vias: 2 },
  ],
  "mixed pitches": [
    {
      width: 2,
      height: 1,
      layers: [
        [3, 0, 2],
        [0, 1],
        [8, 0, 4],
      ],
      nets: Array(3).fill([
        [0, 0],
        [1, 0],
      ]),
    },
    { wire: 3, vias: 8 },
  ],
  "a wide net that only the top layer holds": [
    {
      width: 4,
      height: 1,
      layers: [
        [2, 0],
        [0, 1],
        [3, 0],
      ],
      nets: [
        {
          width: 3,
          pins: [
            [0, 0],
            [3, 0],
          ],
        },
        [
          [0, 0],
          [3, 0],
        ],
      ],
    },
    { wire: 6, vias: 4 },
  ],
  "a wide net that fits the plane but no layer, and must go around": [
    {
      width: 2,
      height: 2,
      layers: alternating(3, 3),
      nets: [
        {
          width: 3,
          pins: [
            [0, 0],
            [1, 0],
          ],
        },
        [],
      ],
      adjustments: [
        [0, 0, 1, 1, 0, 1, 2],
        [0, 0, 3, 1, 0, 3, 2],
      ],
    },
    { wire: 3, vias: 4 },
  ],
  "a wall with one far gap": [
    {
      width: 2,
      height: 90,
      layers: alternating(2, 1),
      nets: [
        [
          [0, 0],
          [1, 0],
        ],
      ],
      adjustments: Array.from({ length: 89 }, (_, y) => [0, y, 1, 1, y, 1, 0]),
    },
    { wire: 179, vias: 4 },
  ],
};

async function routeAndCheck(description, options) {
  const design = fileWith(designText(description));
  const { summary, output } = await routeInline(design, options);
  const { warnings, ...reread } = await checkInline({ design, routes: output });
  expect(summary).toMatchObject(reread);
  return summary;
}

describe.each([{ effort: "default" }, { effort: "high", schedule: "paper" }])("with %o", (options) => {
  test.each(Object.entries(CASES))("%s routes legally, at the least cost", async (_, [design, least]) => {
    expect(await routeAndCheck(design, options)).toMatchObject({ legal: true, ...least });
  });
});

test.each(["one tile", "no nets"])("%s routes on more threads than it has work for", async (name) => {
  const [design, least] = CASES[name];
  const summary = await route({ design: fileWith(designText(design)), output: newPath("out"), threads: 3 });
  expect(summary).toMatchObject({ legal: true, ...least });
});

test("a direction with no capacity at all overflows, and the net is still connected", async () => {
  const summary = await routeAndCheck({ ...roomy, layers: [[1, 0]], nets: [corners] });
  expect(summary).toMatchObject({ legal: false, openNets: 0, totalOverflow: 5, wire: 10 });
});

test("a pin walled in on every layer overflows by one wire only", async () => {
  const summary = await routeAndCheck({
    ...roomy,
    nets: [
      [
        [2, 2],
        [5, 2],
      ],
      corners,
    ],
    adjustments: blockage(2, 2, [1, 2, 3, 4]),
  });
  expect(summary).toMatchObject({
    openNets: 0,
    totalOverflow: 1,
    worstEdges: [{ nets: ["n0"], capacity: 0, demand: 1 }],
  });
});

test("a net of 10,000 pins routes", async () => {
  const random = new Random(1);
  const pins = Array.from({ length: 10_000 }, () => [random.below(400), random.below(400)]);
  const summary = await routeAndCheck({ width: 400, height: 400, layers: alternating(4, 2), nets: [pins] });
  expect(summary.legal).toBe(true);
  // The shortest tree over n random points of an area A is about 0.72 * sqrt(n * A) long.
  expect(summary.wire).toBeLessThan(0.76 * Math.sqrt(10_000 * 400 * 400));
});

test("seventy thousand wires on one edge are all counted", async () => {
  const summary = await routeAndCheck(
    {
      width: 2,
      height: 1,
      layers: [[10, 0]],
      nets: Array(70_000).fill([
        [0, 0],
        [1, 0],
      ]),
    },
    { effort: "fast" },
  );
  expect(summary.totalOverflow).toBe(69_990);
});
