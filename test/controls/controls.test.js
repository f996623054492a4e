import { describe, expect, test } from "vitest";
import { InputError, route } from "../../dist/index.js";
import { Random } from "../../src/base/random.ts";
import { alternating, designText, stepsOf } from "../support/designs.js";
import { fileWith, newPath, SAMPLE } from "../support/files.js";
import { checkInline, routeInline } from "../support/inline.js";
import { guidesOf, isWire, lefDef, macro, pin } from "../support/lefdef.js";
import { capacityRows, read } from "../support/reading.js";
import { BOOKSHELF, ISPD_2024, written } from "../support/samples.js";

function randomNets(count, side, options = () => "") {
  const random = new Random(count);
  const place = () => [random.below(side), random.below(side)];
  return Object.fromEntries(
    Array.from({ length: count }, (_, at) => [`n${at}`, { pins: [place(), place(), place()], options: options(at) }]),
  );
}

const wireLayersOf = (text, isWanted = () => true) => {
  const guides = Object.entries(guidesOf(text)).flatMap(([name, list]) => (isWanted(name) ? list : []));
  return [...new Set(guides.filter(isWire).map((guide) => guide[4]))].sort();
};

describe("layer ranges", () => {
  test.each(["fast", "high"])("under heavy congestion no wire leaves a narrow range (effort %s)", async (effort) => {
    const { summary, text } = await routeInline({
      ...lefDef({ nets: randomNets(150, 5) }),
      layerRange: "m3-m4",
      effort,
    });
    expect(summary).toMatchObject({ legal: false, faults: [] });
    expect(summary.totalOverflow).toBeGreaterThan(100);
    expect(wireLayersOf(text)).toEqual([3, 4]);
  });

  test.each([
    ["m2-m5", "m4-m5", 60, [2, 3, 4, 5]],
    ["m2-m3", "m4-m5", 45, [2, 3]],
    ["m2-m3", "m4-m5", 200, [2, 3]],
  ])("signals keep to %s and clocks to %s, with %i nets", async (layerRange, clockLayerRange, count, signalLayers) => {
    const nets = randomNets(count, 5, (at) => (at % 4 === 0 ? "+ USE CLOCK" : ""));
    const isClock = (name) => name.slice(1) % 4 === 0 || /^n1.$/.test(name) || name === "n1";
    const options = {
      ...lefDef({ nets }),
      layerRange,
      clockLayerRange,
      clockNets: ["n1", ...Array.from({ length: 10 }, (_, at) => `n1${at}`)],
    };
    const { summary, text } = await routeInline(options);
    expect(summary).toMatchObject({ legal: count < 100, faults: [] });
    expect(wireLayersOf(text, isClock)).toEqual([4, 5]);
    expect(signalLayers).toEqual(expect.arrayContaining(wireLayersOf(text, (name) => !isClock(name))));
  });

  test("layers of an ISPD 2008 design go by number, and check holds other results to the range", async () => {
    const design = fileWith(
      designText({
        width: 4,
        height: 4,
        layers: alternating(6, 2),
        nets: [
          [
            [0, 0],
            [3, 3],
          ],
        ],
      }),
    );
    const { text } = await routeInline(design, { layerRange: "3-4" });
    expect(
      [
        ...new Set(
          stepsOf(text)
            .get("n0")
            .filter((step) => step[3] < 2)
            .map((step) => step[2]),
        ),
      ].sort(),
    ).toEqual([3, 4]);
    const { output } = await routeInline(design);
    expect((await checkInline({ design, routes: output, layerRange: "3-" })).faults).toMatchObject([
      { kind: "off-range" },
    ]);
  });

  test("clock nets that are not there get a warning", async () => {
    expect((await read({ design: SAMPLE, clockNets: ["clk*"], clockLayerRange: "2-" })).warnings).toEqual([
      "no net is named clk*",
      expect.stringContaining("the clock layer range changes nothing"),
    ]);
  });

  test.each([
    [
      { layerRange: "m2-m9" },
      "m2-m9 is not a layer or a range of layers; the design has m1, m2, m3, m4, m5, or 1 to 5",
    ],
    [{ layerRange: "m4-m2" }, "must go from the lower layer to the higher"],
    [{ layerRange: "m3" }, "the range from m3 to m3 has no vertical layer"],
    [{ clockLayerRange: "4" }, "has no horizontal layer"],
    [{ cut: [{ share: 0.1, layers: "poly" }] }, "poly is not a layer"],
  ])(
    "%o is refused",
    async (options, message) => await expect(read({ ...lefDef({}), ...options })).rejects.toThrow(message),
  );

  test("in ISPD 2024 the first layer cannot be in the range", async () => {
    await expect(read({ ...written(ISPD_2024), layerRange: "m1-m3" })).rejects.toThrow("carries no wire");
  });
});

describe("capacity cuts", () => {
  const rowsWith = async (cut, layer) => capacityRows(await read({ ...lefDef({ width: 4, height: 3 }), cut }), layer);

  test("the last cut for a layer holds, in whole tracks, and only a whole cut takes the last track", async () => {
    const cut = [
      { share: 0.3 },
      { share: 0.25, layers: "m3" },
      { share: 0.99, layers: "4-5" },
      { share: 1, layers: "m5" },
    ];
    const layers = await Promise.all([2, 3, 4, 5].map((layer) => rowsWith(cut, layer)));
    expect(layers.map((rows) => rows[0][0])).toEqual([7, 7, 1, 0]);
  });

  test("a region's cut comes on top, for as much of each tile boundary as it holds", async () => {
    const cut = [{ share: 0.2 }, { share: 1, layers: "m3", region: [1500, 1000, 3000, 2500] }];
    expect(await rowsWith(cut, 3)).toEqual([
      [8, 8, 8],
      [8, 0, 0],
      [8, 4, 4],
    ]);
    expect((await rowsWith(cut, 5)).flat()).toEqual(Array(9).fill(8));
  });

  test("capacity that is not in tracks is cut by its pitch, or exactly if it has fractions", async () => {
    expect(capacityRows(await read({ ...written(BOOKSHELF), cut: [{ share: 0.3 }] }), 3, 0)[0]).toEqual([12, 12, 12]);
    expect(capacityRows(await read({ ...written(ISPD_2024), cut: [{ share: 0.5 }] }), 2)).toEqual([[1.25, 0, 5]]);
  });

  test("a region that holds no tile boundary gets a warning", async () => {
    expect((await read({ ...lefDef({}), cut: [{ share: 1, region: [1, 1, 9, 9] }] })).warnings).toEqual([
      expect.stringContaining("cuts nothing"),
    ]);
  });
});

describe("a halo around macros", () => {
  const obstructions = [2, 3, 4, 5].map((layer) => `LAYER m${layer} ; RECT 0.1 0 0.8 0.8 ;`).join(" ");
  const macros = macro(
    "ram",
    0.8,
    0.8,
    `CLASS BLOCK ; ${pin("A", "LAYER m3 ; RECT 0 0.3 0.1 0.5 ;")} OBS ${obstructions} END`,
  );
  const withRam = (nets) =>
    lefDef({ width: 9, height: 9, macros, components: ["- u ram + FIXED ( 4100 4100 ) N ;"], nets });

  test("passing nets keep that many tiles away", async () => {
    const options = withRam({
      a: [
        [0, 4],
        [8, 4],
      ],
    });
    const wires = await Promise.all(
      [0, 1, 2].map(async (macroHalo) => (await routeInline({ ...options, macroHalo })).summary.wire),
    );
    expect(wires).toEqual([10, 12, 14]);
  });

  test("pins of the macro and in the halo still have a way out", async () => {
    const { summary } = await routeInline({
      ...withRam({
        a: ["u A", [0, 0]],
        b: [
          [5, 5],
          [8, 8],
        ],
      }),
      macroHalo: 2,
    });
    expect(summary).toMatchObject({ legal: true, warnings: [] });
  });

  test("Bookshelf's macros are its blockage nodes, and a design without any gets a warning", async () => {
    expect(capacityRows(await read({ ...written(BOOKSHELF), macroHalo: 1 }), 2, 1)[2]).toEqual([0, 0, 0, 0]);
    expect((await read({ design: SAMPLE, macroHalo: 1 })).warnings).toEqual([
      expect.stringContaining("the halo changes nothing"),
    ]);
  });
});

test("nets above a fanout are skipped and listed, and check needs the same limit", async () => {
  const options = lefDef({
    nets: {
      small: [
        [0, 0],
        [1, 1],
        [2, 2],
      ],
      large: [
        [0, 0],
        [1, 1],
        [2, 2],
        [3, 3],
      ],
    },
  });
  const { summary, text, output } = await routeInline({ ...options, maxFanout: 2 });
  expect(summary).toMatchObject({ legal: true, skippedNets: [{ net: "large", reason: "fanout", fanout: 3 }] });
  expect(Object.keys(guidesOf(text))).toEqual(["small"]);
  expect((await checkInline({ ...options, routes: output, maxFanout: 2 })).legal).toBe(true);
  expect((await checkInline({ ...options, routes: output })).openNets).toBe(1);
});

test.each([
  { lef: "a.lef" },
  { tile: 0 },
  { tile: [3] },
  { layerRange: 2 },
  { clockNets: "clk" },
  { cut: [{ share: 30 }] },
  { cut: [null] },
  { cut: [{ share: 1, region: [5, 0, 1, 9] }] },
  { macroHalo: -1 },
  { maxFanout: 0.5 },
  { keep: "" },
])("the option %j is refused", (options) =>
  expect(route({ design: SAMPLE, output: newPath("out"), ...options })).rejects.toThrow(InputError),
);
