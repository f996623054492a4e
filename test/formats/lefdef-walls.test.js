// Chip-level layouts: walls within GCells, macros' pins, and metal that a net has already. Each holds wherever the borders fall.
import { describe, expect, test } from "vitest";
import { Random } from "../../src/base/random.ts";
import { fileWith } from "../support/files.js";
import { checkInline, routeInline } from "../support/inline.js";
import { blockages, covers, guidesOf, lefDef, macro, pin, VIA_12 } from "../support/lefdef.js";
import { capacityRows, read } from "../support/reading.js";
import { range } from "../support/seeds.js";

const WIRE_LAYERS = ["m2", "m3", "m4", "m5"];
const CLEAN = { legal: true, totalOverflow: 0, warnings: [] };
const wall = (...box) => WIRE_LAYERS.map((layer) => [layer, ...box]);
const cell = (name, x, y) => `- ${name} dot + PLACED ( ${x} ${y} ) N ;`;
const obs = (layers, box) => `OBS ${layers.map((layer) => `LAYER ${layer} ; RECT ${box} ;`).join(" ")} END`;
const isOnAnyLayer = (guides, x, y) => range(2, 5).some((layer) => covers(guides, x, y, layer));

async function routed(design, options) {
  const given = { ...lefDef(design), ...options };
  const { summary, text, output } = await routeInline(given);
  const { wire, vias, totalOverflow } = summary;
  expect(await checkInline({ ...given, routes: output })).toMatchObject({ faults: [], wire, vias, totalOverflow });
  return { summary, guides: guidesOf(text) };
}

describe("obstructions within a GCell", () => {
  test.each([
    [1600, 1700, [10, 0, 10, 10]],
    [2300, 2400, [10, 0, 10, 10]],
    [2600, 2700, [10, 10, 0, 10]],
    [2400, 2600, [10, 0, 0, 10]],
  ])("one from %i to %i closes the edges between whose centres it lies", async (from, to, capacities) => {
    const design = await read(lefDef({ height: 1, sections: blockages(["m3", from, 0, to, 1000]) }));
    expect(capacityRows(design, 3)[0]).toEqual(capacities);
  });

  test("pieces on either side of a border take a track each", async () => {
    const sections = blockages(["m3", 1600, 0, 1700, 500], ["m3", 2300, 500, 2400, 800]);
    expect(capacityRows(await read(lefDef({ height: 1, sections })), 3)[0]).toEqual([10, 1, 10, 10]);
  });

  const places = range(0, 11).map((step) => 2950 + 100 * step);
  test.each(places.flatMap((place) => [false, true].map((isTurned) => [place, isTurned])))(
    "a pin on each side of a wall at %i goes round it (turned: %s)",
    async (place, isTurned) => {
      const point = (along, across) => (isTurned ? [across, along] : [along, across]);
      const { summary, guides } = await routed({
        width: 8,
        height: 8,
        components: [cell("a", ...point(place - 300, 1400)), cell("b", ...point(place + 160, 1400))],
        nets: { n: ["a A", "b A"] },
        sections: blockages(...wall(...point(place, 0), ...point(place + 60, 6000))),
      });
      expect(summary).toMatchObject(CLEAN);
      expect(range(0, 7).some((along) => isOnAnyLayer(guides.n, ...point(along, 6)))).toBe(true);
    },
  );

  test("a wall with no gap is overflow, and is not crossed in silence", async () => {
    const { summary } = await routeInline(
      lefDef({
        nets: {
          n: [
            [0, 2],
            [4, 2],
          ],
        },
        sections: blockages(...wall(2200, 0, 2260, 5000)),
      }),
    );
    expect(summary).toMatchObject({ legal: false, totalOverflow: 1 });
    expect(summary.warnings).toEqual([expect.stringContaining("on the tracks as they are counted")]);
  });
});

describe("a net's own metal", () => {
  // A ring of pins, ten to a side, around obstructions on every layer.
  const SIDES = [
    ["m3", (at) => `0 ${at} 0.2 ${at + 0.04}`],
    ["m3", (at) => `2.8 ${at} 3 ${at + 0.04}`],
    ["m2", (at) => `${at} 0 ${at + 0.04} 0.2`],
    ["m2", (at) => `${at} 2.8 ${at + 0.04} 3`],
  ];
  const pinsAround = SIDES.flatMap(([layer, box], side) =>
    range(0, 9).map((at) => pin(`p${10 * side + at}`, `LAYER ${layer} ; RECT ${box(0.53 + 0.2 * at)} ;`)),
  );
  const RAM = macro("ram", 3, 3, `CLASS BLOCK ;\n${pinsAround.join("\n")}\n${obs(WIRE_LAYERS, "0.25 0.25 2.75 2.75")}`);

  test.each(range(1, 16))("every pin of a macro is reached, wherever it lies (%i)", async (seed) => {
    const random = new Random(seed);
    const [x, y] = [0, 1].map(() => 3000 + (seed <= 2 ? 0 : 10 * random.below(100)));
    const orientation = ["N", "S", "FN", "FS"][seed % 4];
    const nets = Object.fromEntries(range(0, 39).map((at) => [`n${at}`, [`u p${at}`, [at % 10, 9 * ((at / 10) & 1)]]]));
    const components = [`- u ram + FIXED ( ${x} ${y} ) ${orientation} ;`];
    expect(
      (await routed({ width: 10, height: 10, macros: RAM, components, nets }, { headroom: 0 })).summary,
    ).toMatchObject({
      ...CLEAN,
      warnings: expect.not.arrayContaining([expect.stringContaining("obstruction")]),
    });
  });

  const THROUGH = macro(
    "slice",
    1.3,
    3,
    `CLASS BLOCK ;\n${pin("T", "LAYER m3 ; RECT 0 1.43 1.3 1.47 ;")}\n${obs(["m2", "m4", "m5"], "0 0 1.3 3")}`,
  );

  test.each([
    [2, 2000],
    [3, 1700],
    [7, 2450],
    [80, 2000],
  ])("%i pins that touch in a row from %i are one piece", async (count, left) => {
    const names = range(0, count - 1).map((at) => `s${at}`);
    const { summary } = await routed({
      width: Math.ceil(1.3 * count) + 6,
      height: 3,
      macros: THROUGH,
      components: names.map((name, at) => `- ${name} slice + FIXED ( ${left + 1300 * at} 0 ) N ;`),
      nets: { n: [[0, 1], ...names.map((name) => `${name} T`)] },
    });
    expect(summary).toMatchObject({ ...CLEAN, vias: 2 });
    expect(summary.layers[2].demand).toBeLessThanOrEqual(2);
  });

  test("a port in the strip beside a pad joins the pad's next pin, though no edge leaves that strip", async () => {
    const pins = [pin("A", "LAYER m2 ; RECT 0.83 2.5 0.87 2.6 ;"), pin("B", "LAYER m2 ; RECT 1.23 2.5 1.27 2.6 ;")];
    const { summary } = await routed({
      macros: macro("pad", 5, 2.6, `CLASS PAD ;\n${pins.join("\n")}\n${obs(WIRE_LAYERS, "0 0 5 2.5")}`),
      components: ["- u pad + FIXED ( 0 50 ) N ;"],
      sections: "PINS 1 ;\n- p + NET n + LAYER m2 ( -20 0 ) ( 20 100 ) + FIXED ( 850 2650 ) N ;\nEND PINS",
      nets: { n: ["PIN p", "u A", "u B"] },
    });
    expect(summary).toMatchObject(CLEAN);
  });
});

describe("--ignore-wiring", () => {
  const wired = (row, use) => ({
    pins: [
      [0, row],
      [4, row],
    ],
    options: `+ USE ${use} + ROUTED m1 ( 550 ${1000 * row + 550} ) v12 v23 ( 4550 * 0 ) v23 v12`,
  });
  const design = { macros: VIA_12, nets: { data: wired(1, "SIGNAL"), clk: wired(2, "CLOCK"), vdd: wired(3, "POWER") } };

  test("signal and clock nets are routed afresh, and the supplies' wires stay in the way", async () => {
    expect((await routed(design)).guides).toEqual({});
    expect(Object.keys((await routed(design, { ignoreWiring: true })).guides)).toEqual(["data", "clk"]);
    const rows = capacityRows(await read({ ...lefDef(design), ignoreWiring: true }), 3);
    expect(rows.map((row) => row[1])).toEqual([10, 10, 10, 9, 10]);
  });

  test("it is refused for other formats", async () => {
    await expect(read({ design: fileWith("grid 1 1 1"), ignoreWiring: true })).rejects.toThrow("--ignore-wiring");
  });
});

describe("slips with one sensible reading", () => {
  const taken = async (design) => {
    const result = await read(lefDef({ height: 1, ...design }));
    return [capacityRows(result, 3)[0], result.warnings];
  };
  const WALL = "LAYER m3 ; RECT 0 0 0.2 1 ;";
  const placed = { components: ["- u odd + FIXED ( 1900 0 ) N ;"] };

  test.each([
    [
      "an OBS on an unknown layer",
      { ...placed, macros: macro("odd", 1, 1, `OBS LAYER nwell ; RECT 0 0 1 1 ; ${WALL} END`) },
    ],
    ["an undefined via in an OBS", { ...placed, macros: macro("odd", 1, 1, `OBS VIA 0 0 none ; ${WALL} END`) }],
    [
      "a pin on an unknown layer",
      { ...placed, macros: macro("odd", 1, 1, `${pin("W", "LAYER pwell ; RECT 0 0 1 1 ;")} OBS ${WALL} END`) },
    ],
    ["a blockage on an unknown layer", { sections: blockages(["m9", 0, 0, 5000, 1000], ["m3", 1900, 0, 2100, 1000]) }],
    ["a rectangle without brackets", { sections: "BLOCKAGES 1 ;\n- LAYER m3 RECT 1900 0 2100 1000 ;\nEND BLOCKAGES" }],
    [
      "special wiring on an unknown layer",
      {
        sections:
          "SPECIALNETS 1 ;\n- vdd + RECT m9 ( 0 0 ) ( 5000 1000 ) + RECT m3 ( 1900 0 ) ( 2100 1000 ) ;\nEND SPECIALNETS",
      },
    ],
  ])("%s gets a warning, and the rest holds", async (_, design) => {
    expect(await taken(design)).toEqual([[10, 0, 10, 10], [expect.any(String)]]);
  });

  test("a net that is listed 50,000 times is one net", async () => {
    const listed = "- n ( c0 A ) ( c1 A ) + ROUTED m3 ( 550 550 ) ( 1550 * ) ;\n".repeat(50_000);
    const nets = {
      n: [
        [0, 0],
        [4, 0],
      ],
    };
    const { summary } = await routed({
      nets,
      edit: (text) => text.replace(/NETS 1 ;\n- n/, `NETS 50001 ;\n${listed}- n`),
    });
    expect(summary).toMatchObject({ legal: true, nets: 1, wire: 4 });
  });
});
