// Route segments as OpenROAD wants them. Its GCells have a side of 1,500 here, so their centres are at 750, 2,250 and so on.
import { readFileSync, writeFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { check, route } from "../../dist/index.js";
import { fileWith, newPath } from "../support/files.js";
import { checkInline } from "../support/inline.js";
import { lefDef, macro, pin } from "../support/lefdef.js";
import { openroad, openroadTest, readingOf } from "../support/openroad.js";
import { textAt } from "../support/reading.js";

const withoutGcellGrid = (text) => text.replace(/^GCELLGRID.*\n/gm, "");
const layout = ({ edit = (text) => text, ...design }) => ({
  ...lefDef({
    width: 9,
    height: 9,
    macros: macro("unused", 1, 1, ""),
    ...design,
    edit: (text) => edit(withoutGcellGrid(text)),
  }),
  threads: 1,
});

/** A cell at (2000, 2000) with one pin, whose net leads to the far corner. */
const withPin = (shapes, kind = "CORE") => ({
  macros: macro("cell", 5, 5, `  CLASS ${kind} ;\n${pin("A", shapes)}`),
  components: ["- u cell + PLACED ( 2000 2000 ) N ;"],
  nets: { n: ["u A", [8, 8]] },
});
const withIoPin = (...ports) => ({
  sections: `PINS 1 ;\n- p + NET n ${ports.map((port) => `+ PORT ${port} N`).join(" ")} ;\nEND PINS`,
  nets: { n: ["PIN p", [4, 4]] },
});

/** Each with the ends that its segments must have. */
const PINS = [
  ["in the middle of its one rectangle", withPin("LAYER m1 ; RECT 0 0 3 0.4 ;"), ["3750 2250 m1"]],
  [
    "in the middle of most of its rectangles",
    withPin("LAYER m1 ; RECT 3 0 4 0.4 ; RECT 0 0 0.4 0.4 ; RECT 0.4 0 0.8 0.4 ; RECT 0.8 0 3 0.4 ;"),
    ["2250 2250 m1"],
  ],
  ["in the middle of the first of two", withPin("LAYER m1 ; RECT 0 0 0.8 0.4 ; RECT 0.8 0 4 0.4 ;"), ["2250 2250 m1"]],
  [
    "in the polygon's strip that ends lowest",
    withPin("LAYER m1 ; RECT 3.5 3 4 3.5 ; POLYGON 0 0 0.4 0 0.4 3 3.5 3 3.5 3.4 0 3.4 ;"),
    ["2250 3750 m1"],
  ],
  ["on its highest layer", withPin("LAYER m1 ; RECT 3 3 4 4 ; LAYER m2 ; RECT 0 0 0.4 0.4 ;"), ["2250 2250 m2"]],
  [
    "at its only track",
    withPin("LAYER m1 ; RECT 0 0.955 0.4 1.06 ; RECT 0 0.955 0.4 1 ; RECT 0 0.955 0.4 1 ;"),
    ["2250 3750 m1"],
  ],
  ["at the outer end, if it is long and a block's", withPin("LAYER m3 ; RECT 1 2 5 2.4 ;", "BLOCK"), ["6750 3750 m3"]],
  [
    "on a block's layer that leads outwards",
    withPin("LAYER m3 ; RECT 4.8 2 5 2.4 ; LAYER m4 ; RECT 4.8 2 5 2.4 ;", "BLOCK"),
    ["6750 3750 m3"],
  ],
  [
    "in either of two GCells, if a block may shut it in",
    withPin("LAYER m3 ; RECT 0.8 2 1.8 2.4 ;", "BLOCK"),
    ["2250 3750 m3", "3750 3750 m3"],
  ],
  [
    "at the port that has most of its rectangles",
    withIoPin(
      "+ LAYER m3 ( 0 0 ) ( 400 400 ) + PLACED ( 0 800 )",
      "+ LAYER m3 ( 0 0 ) ( 400 400 ) + LAYER m3 ( 0 0 ) ( 3000 400 ) + PLACED ( 0 6100 )",
    ),
    ["750 6750 m3"],
  ],
  [
    "beyond the grid, if it sticks far out",
    withIoPin("+ LAYER m2 ( 0 -900 ) ( 400 1600 ) + PLACED ( 800 9000 )"),
    ["750 9750 m2"],
  ],
  ["before the grid too", withIoPin("+ LAYER m3 ( -3100 0 ) ( 400 400 ) + PLACED ( 0 800 )"), ["-2250 750 m3"]],
  [
    "off a die that is smaller than a GCell",
    {
      height: 1,
      nets: {
        n: [
          [0, 0],
          [8, 0],
        ],
      },
    },
    ["750 750 m1"],
  ],
];

async function segmentsOf(design, options) {
  const segments = newPath("a.segs");
  const summary = await route({ ...design, ...options, output: newPath("a.guide"), segments });
  return { summary, segments, ends: textAt(segments).match(/-?\d+ -?\d+ m\d/g) };
}

describe("OpenROAD looks for a pin", () => {
  test.each(PINS)("%s", async (_, given, wanted) => {
    const design = layout(given);
    const { summary, segments, ends } = await segmentsOf(design);
    expect(summary.legal).toBe(true);
    expect(ends).toEqual(expect.arrayContaining(wanted));
    expect(await checkInline({ ...design, routes: segments })).toMatchObject({ legal: true, faults: [] });
  });

  openroadTest.each(PINS)("%s, as the real one shows", async (_, given, wanted) => {
    const design = layout(given);
    const [{ segments }, places] = [await segmentsOf(design), newPath("pins")];
    openroad(`${readingOf(design)}\nread_global_route_segments ${segments}\ngrt::write_pin_locations ${places}`);
    const found = textAt(places)
      .match(/ -?\d+ -?\d+$/gm)
      .map((place) => place.trim());
    expect(wanted.filter((end) => found.includes(end.replace(/ m\d/, "")))).toHaveLength(1);
  });

  test("and the guides reach that GCell too", async () => {
    const output = newPath("a.guide");
    await route({ ...layout(withPin("LAYER m1 ; RECT 0 0 3 0.4 ;")), output });
    expect(textAt(output)).toContain("3000 1500 4500 3000 m1\n");
    expect(textAt(output)).not.toContain("4500 1500 6000 3000 m1\n");
  });
});

test("each segment begins or ends where an earlier one does, which OpenROAD reads in the least time", async () => {
  const pins = Array.from({ length: 40 }, (_, at) => [(7 * at) % 9, (at * at + (at >> 2)) % 9]);
  const { ends } = await segmentsOf(layout({ nets: { n: pins } }));
  expect(ends.length).toBeGreaterThan(80);
  for (let at = 2; at < ends.length; at += 2)
    expect(Math.min(ends.indexOf(ends[at]), ends.indexOf(ends[at + 1]))).toBeLessThan(at);
});

describe("--access-points", () => {
  const design = layout(withPin("LAYER m1 ; RECT 0 0 5 0.4 ;"));
  const withPoints = (text) => segmentsOf(design, { accessPoints: fileWith(text) });

  test("a pin is reached in the GCell that has most of its points, and check then wants that", async () => {
    const accessPoints = fileWith("# chosen\nu A m1 6900 2100\nu A m1 2100 2100\nu A m1 2200 2100\n");
    const { segments, ends } = await segmentsOf(design, { accessPoints });
    expect(ends).toContain("2250 2250 m1");
    expect(await checkInline({ ...design, accessPoints, routes: segments })).toMatchObject({ legal: true });
    expect((await checkInline({ ...design, routes: segments })).faults[0].message).toContain("GRT-0263");
  });

  test("a stale point beside the pin gets a stub along its layers", async () => {
    const { summary, segments } = await withPoints("u A m1 2100 600\n");
    expect(summary.warnings).toEqual([]);
    expect(textAt(segments)).toContain("2250 750 m1 2250 750 m2\n");
    expect(textAt(segments)).toContain("2250 750 m3 6750 750 m3\n");
    expect(textAt(segments)).toContain("6750 750 m2 6750 2250 m2\n");
  });

  test("an empty file or an unknown pin is a warning, and an unknown layer an error", async () => {
    expect((await withPoints("")).summary.warnings).toEqual([expect.stringContaining("it has no access point")]);
    expect((await withPoints("v A m1 0 0\nu A m1 2100 2100\n")).summary.warnings).toEqual([
      expect.stringContaining(":1: the design has no pin A of v"),
    ]);
    await expect(withPoints("u A m9 0 0\n")).rejects.toThrow(":1: m9 is no routing layer");
    await expect(withPoints("u A m1 0\n")).rejects.toThrow(":1: expected a number for the point's y");
  });
});

describe("check finds what OpenROAD would refuse", () => {
  const design = layout({
    nets: {
      "a\\[0\\]": [
        [0, 0],
        [2, 0],
        [3, 0],
      ],
      vdd: [[8, 8]],
    },
    sections: "SPECIALNETS 1 ;\n- vdd + ROUTED m4 100 ( 7000 7000 ) ( * 9000 ) ;\nEND SPECIALNETS",
  });
  const stack = (x) => `${x} 750 m1 ${x} 750 m2\n${x} 750 m2 ${x} 750 m3\n`;
  const SOUND = `a\\[0\\]\n(\n${[750, 2250, 3750].map(stack).join("")}750 750 m3 2250 750 m3\n2250 750 m3 3750 750 m3\n)\n`;
  const faultsOf = async (text, options) =>
    (await checkInline({ ...design, ...options, routes: fileWith(text) })).faults;

  test("and nothing in sound segments, which leave out the tie to a supply", async () => {
    expect(await faultsOf(SOUND)).toEqual([]);
  });

  test.each([
    ["a wire that passes a junction", "2250 750 m3\n2250 750 m3 3750", "3750", "RSZ-0074"],
    ["a segment of no length", ")", "750 750 m3 750 750 m3\n)", "GRT-0264"],
    ["a via through two layers", "750 750 m2\n750 750 m2 750 750 m3", "750 750 m3", "GRT-0075"],
    ["an end off a GCell's centre", /3750/g, "3751", "GRT-0263"],
    ["a name with other escapes", "a\\[0\\]", "a[0]", "GRT-0258"],
    ["a special net", /$/, `vdd\n(\n8250 8250 m1 8250 8250 m2\n)\n`, "crashes"],
    ["a carriage return", /\n/g, "\r\n", "GRT-0261"],
    ["a comment", /^/, "# routes\n", "GRT-0261"],
    ["a bracket beside the name", "\n(", " (", "GRT-0261"],
  ])("%s", async (_, from, to, message) => {
    const refusals = (await faultsOf(SOUND.replace(from, to))).filter(({ kind }) => kind === "refused");
    expect(refusals.map((fault) => fault.message)).toEqual([expect.stringContaining(message)]);
  });

  test("but not under --tile, which says that they are for another program", async () => {
    expect(await faultsOf(SOUND.replaceAll("\n", "\r\n"), { tile: 1500, nets: ["a*"] })).toEqual([]);
  });
});

test("the segments of many nets that cross and branch are all sound", async () => {
  const place = (at) => [(7 * at * at + at) % 9, (5 * at * at * at + 3 * at + (at >> 2)) % 9];
  const nets = Object.fromEntries(
    Array.from({ length: 60 }, (_, net) => [
      `n${net}`,
      Array.from({ length: 2 + (net % 9) }, (_, at) => place(11 * net + at)),
    ]),
  );
  const design = layout({ nets });
  const { summary, segments } = await segmentsOf(design);
  expect(await checkInline({ ...design, routes: segments })).toMatchObject({ faults: [], wire: summary.wire });
});

test("routes are written in the LEF's units where those are finer, and read in either", async () => {
  const design = layout({
    nets: {
      n: [
        [0, 0],
        [2, 0],
      ],
    },
  });
  const [inDefUnits, inLefUnits, segments] = ["a.guide", "b.guide", "b.segs"].map(newPath);
  const { wire, vias } = await route({ ...design, output: inDefUnits });
  writeFileSync(design.lef[0], readFileSync(design.lef[0], "utf8").replace("MICRONS 1000", "MICRONS 2000"));
  const { warnings } = await route({ ...design, output: inLefUnits, segments });
  expect(warnings).toEqual([expect.stringContaining("2000 units per micron")]);
  expect(textAt(inLefUnits)).toBe(textAt(inDefUnits).replace(/\b\d+ /g, (place) => `${2 * place} `));
  for (const routes of [inDefUnits, inLefUnits, segments])
    expect(await check({ ...design, routes })).toMatchObject({ legal: true, wire, vias, warnings: [] });
});
