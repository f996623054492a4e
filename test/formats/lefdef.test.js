import { describe, expect, test } from "vitest";
import { check, route } from "../../dist/index.js";
import { fileWith, newPath, shared, sharedTest } from "../support/files.js";
import { routeInline } from "../support/inline.js";
import { blockages, covers, guidesOf, isWire, lefDef, macro, pin, VIA_12 } from "../support/lefdef.js";
import { capacityRows, contentOf, pinsOf, read } from "../support/reading.js";
import { LEF_DEF, written, writtenWith } from "../support/samples.js";

const ACROSS = {
  a: [
    [0, 2],
    [4, 2],
  ],
};
const ioPin = (text) => `PINS 1 ;\n- io + NET a ${text} ;\nEND PINS`;
const bordersOf = async (options) => (await read(options)).grid.borders.map((borders) => [...borders]);
const without = (pattern) => (text) => text.replace(pattern, "");

describe("tiles and tracks", () => {
  test("an edge has the tracks of its row or column, and the first layer is left to the pins", async () => {
    const design = await read(
      lefDef({
        width: 3,
        height: 2,
        edit: (text) =>
          text.replace(
            "X 50 DO 30 STEP 100 LAYER m2 m4",
            "X 50 DO 30 STEP 100 LAYER m2 ;\nTRACKS X 0 DO 4 STEP 700 MASK 1 LAYER m4",
          ),
      }),
    );
    expect([1, 2, 3, 4].map((layer) => capacityRows(design, layer))).toEqual([
      [
        [0, 0],
        [0, 0],
      ],
      [[10, 10, 10]],
      [
        [10, 10],
        [10, 10],
      ],
      [[2, 1, 1]],
    ]);
  });

  test("GCELLGRID may come in pieces, and the last tile reaches the die's edge", async () => {
    const edit = (text) =>
      text.replace(/GCELLGRID X.*/, "GCELLGRID X 2000 DO 2 STEP 1500 ;\nGCELLGRID X -100 DO 2 STEP 1100 ;");
    expect((await bordersOf(lefDef({ edit })))[0]).toEqual([0, 1000, 2000, 3500, 5000]);
  });

  test("with no GCELLGRID a tile is 15 tracks, and --tile overrides either", async () => {
    expect((await bordersOf(lefDef({ edit: without(/GCELLGRID.*\n/g) })))[0]).toEqual([0, 1500, 3000, 5000]);
    expect(await bordersOf({ ...lefDef({}), tile: [2000, 9000] })).toEqual([
      [0, 2000, 5000],
      [0, 5000],
    ]);
  });

  test("a DEF with no TRACKS at all takes them from the LEF's pitches", async () => {
    expect(contentOf(await read(lefDef({ edit: without(/TRACKS.*\n/g) })))).toEqual(contentOf(await read(lefDef({}))));
  });

  test("a layer with no tracks gets no wire, and a warning, while vias pass it", async () => {
    const { summary, text } = await routeInline(
      lefDef({ nets: ACROSS, edit: (def) => def.replace("m1 m3 m5", "m1 m5") }),
    );
    expect(summary).toMatchObject({ legal: true, warnings: [expect.stringContaining("m3 has no tracks")] });
    expect(guidesOf(text).a.filter(isWire)).toEqual([[0, 2, 4, 2, 5]]);
  });

  test("a die with a negative origin routes like any other", async () => {
    const [moved, usual] = await Promise.all(
      [-7300, 0].map((origin) =>
        routeInline(
          lefDef({
            origin,
            nets: {
              a: [
                [0, 0],
                [4, 3],
              ],
            },
          }),
        ),
      ),
    );
    expect(moved.summary.legal).toBe(true);
    expect(guidesOf(moved.text, -7300)).toEqual(guidesOf(usual.text));
  });

  test("wires keep out of the corner that an L-shaped die lacks", async () => {
    const outline = "( 0 0 ) ( 5000 0 ) ( 5000 1000 ) ( 1000 1000 ) ( 1000 5000 ) ( 0 5000 )";
    const { text } = await routeInline(
      lefDef({
        nets: {
          a: [
            [4, 0],
            [0, 4],
          ],
        },
        edit: (def) => def.replace("( 0 0 ) ( 5000 5000 )", outline),
      }),
    );
    expect(guidesOf(text).a.filter(isWire).sort()).toEqual([
      [0, 0, 0, 4, 2],
      [0, 0, 4, 0, 3],
    ]);
  });
});

describe("pins", () => {
  // Three tiles by two, with its origin off its corner. Its pin is in the lower left tile.
  const WIDE = macro("wide", 3, 2, `ORIGIN 1 1 ;\n${pin("A<0>", "LAYER m2 ;\nRECT -0.6 -0.6 -0.4 -0.4 ;")}`);

  test.each([
    ["N", 1, 1],
    ["S", 3, 2],
    ["FN", 3, 1],
    ["FS", 1, 2],
    ["W", 2, 1],
    ["E", 1, 3],
    ["FW", 1, 1],
    ["FE", 2, 3],
  ])("orientation %s puts a cell's corner pin in tile (%i, %i)", async (orientation, x, y) => {
    const components = [`- u\\[1\\] wide + PLACED ( 1000 1000 ) ${orientation} ;`];
    const design = await read(
      lefDef({ macros: `BUSBITCHARS "<>" ;\n${WIDE}`, components, nets: { a: ["u[1] A[0]"] } }),
    );
    expect(pinsOf(design).a).toEqual([[[x, y, 2]]]);
  });

  test("a pin's access points are the tiles under its rectangles, polygons, paths and vias", async () => {
    const shapes = `LAYER m1 ; RECT MASK 1 0.9 0.1 1.1 0.3 ; POLYGON 0 2 3 2 3 4 2 4 2 3 0 3 ;
      LAYER v1 ; RECT 0 0 5 5 ; LAYER m4 ; WIDTH 0.2 ; PATH 4.5 0.5 4.5 1.5 ; RECT ITERATE 0.4 4.4 0.6 4.6 DO 2 BY 1 STEP 2 0 ; VIA 3.5 3.5 v23 ;`;
    const design = await read(
      lefDef({
        macros: macro("odd", 5, 5, pin("A", shapes)),
        components: ["- u odd + FIXED ( 0 0 ) N ;"],
        nets: { a: ["* A"] },
      }),
    );
    expect(pinsOf(design).a[0].map(String).join(" ")).toBe(
      "0,2,1 1,2,1 2,2,1 2,3,1 0,0,1 1,0,1 4,0,4 4,1,4 0,4,4 2,4,4 3,3,2 3,3,3",
    );
  });

  test("a pin over two tiles is reached in the one nearer its net", async () => {
    const { summary } = await routeInline(
      lefDef({ components: ["- u dot + PLACED ( 900 2400 ) N ;"], nets: { a: ["u A", [4, 2]] } }),
    );
    expect(summary).toMatchObject({ legal: true, wire: 3 });
  });

  test("a pin that touches one track at its edge is reached there, not in a tile where it has none", async () => {
    // From y = 950, a track of the lower tile, to 1040; and between two vertical tracks.
    const macros = macro("thin", 1, 2, pin("A", "LAYER m1 ; RECT 0.46 0.95 0.54 1.04 ;"));
    const options = lefDef({ macros, components: ["- u thin + PLACED ( 0 0 ) N ;"], nets: { a: ["u A", [0, 4]] } });
    expect(pinsOf(await read(options), { withPoor: false }).a[0]).toEqual([[0, 0, 1]]);
    expect(pinsOf(await read(options)).a[0]).toHaveLength(2);
    expect(covers(guidesOf((await routeInline(options)).text).a, 0, 0, 1)).toBe(true);
  });

  test.each([
    ["on the border", "( 5000 5000 ) S", [4, 4], 0],
    ["partly outside", "( 2500 4950 ) N", [2, 4], 1],
    ["wholly outside", "( -3000 9000 ) E", [0, 4], 1],
  ])("an inout port %s is in the nearest tile", async (_, place, tile, warnings) => {
    const sections = ioPin(`+ DIRECTION INOUT + USE SIGNAL + LAYER m4 ( 0 0 ) ( 40 100 ) + FIXED ${place}`);
    const { summary, text } = await routeInline(lefDef({ sections, nets: { a: ["PIN io", [1, 1]] } }));
    expect(summary.legal).toBe(true);
    expect(covers(guidesOf(text).a, ...tile, 4)).toBe(true);
    expect(summary.warnings).toEqual(
      Array(warnings).fill(expect.stringMatching(/a.def:\d+: pin io of net a reaches outside the die/)),
    );
  });

  test("each PORT of an I/O pin has its own place, and must be reached", async () => {
    const port = (layer, x) => `+ PORT + LAYER ${layer} MASK 2 ( 0 0 ) ( 40 40 ) + PLACED ( ${x} 500 ) N`;
    const design = await read(
      lefDef({ sections: ioPin(`${port("m3", 100)} ${port("m5", 4100)}`), nets: { a: ["PIN io"] } }),
    );
    expect(pinsOf(design).a).toEqual([[[0, 0, 3]], [[4, 0, 5]]]);
  });

  test("a net within one tile gets guides up to the first layer for wires; one with one pin gets none", async () => {
    const { text } = await routeInline({
      ...lefDef({
        nets: {
          a: [
            [1, 1],
            [1.25, 1],
          ],
          b: [[2, 2]],
        },
      }),
      layerRange: "m3-m5",
    });
    expect(guidesOf(text)).toEqual({ a: [1, 2, 3].map((layer) => [1, 1, 1, 1, layer]) });
  });

  test("an unplaced instance is named: an error if a net needs it, and otherwise a warning", async () => {
    const components = ["- loose dot + UNPLACED ;"];
    await expect(read(lefDef({ components, nets: { a: ["loose A", [1, 1]] } }))).rejects.toThrow(
      "a.def:10: component loose is not placed, but net a needs it",
    );
    expect((await read(lefDef({ components }))).warnings).toEqual([
      expect.stringContaining("a.def:10: component loose is not placed"),
    ]);
  });
});

describe("lost capacity", () => {
  const special = (wiring) => `SPECIALNETS 1 ;\n- vdd ( * VDD ) ${wiring} + USE POWER ;\nEND SPECIALNETS`;
  const OBS = macro("ram", 2, 0.3, "CLASS BLOCK ; OBS LAYER m3 SPACING 0.1 ; RECT 0.06 0 1.94 0.3 ; END");
  const SUPPLY = macro("ram", 2, 0.3, "PIN VDD USE POWER ; PORT LAYER m3 ; RECT 0 0 2 0.3 ; END END VDD");
  const RAM = ["- u ram + FIXED ( 500 1300 ) N ;"];

  // Each covers x from 500 to 2500 and y from 1300 to 1600: three tracks, and one within the spacing on each side.
  test.each([
    ["a blockage", { sections: blockages(["m3", 500, 1300, 2500, 1600]) }],
    [
      "two overlapping blockages",
      { sections: blockages(["m3", 500, 1300, 2500, 1500], ["m3", 2500, 1600, 500, 1400]) },
    ],
    ["a macro's obstruction", { macros: OBS, components: RAM }],
    ["a cell's supply pin", { macros: SUPPLY, components: RAM }],
    [
      "a special wire",
      { sections: special("+ ROUTED m1 50 ( 0 0 ) ( 9 * ) NEW m3 300 + SHAPE STRIPE ( 500 1450 ) ( 2500 * )") },
    ],
    [
      "a special rectangle",
      { sections: special("+ ROUTED + SHAPE RING + RECT m3 + MASK 1 ( 500 1300 ) ( 2500 1600 )") },
    ],
    ["a supply port", { sections: ioPin("+ SPECIAL + LAYER m3 ( 0 0 ) ( 2000 300 ) + FIXED ( 500 1300 ) N") }],
  ])("%s takes the tracks that it covers or crowds", async (_, design) => {
    expect(capacityRows(await read(lefDef({ ...design, height: 3 })), 3)).toEqual([
      [10, 10, 10, 10],
      [5, 5, 10, 10],
      [10, 10, 10, 10],
    ]);
  });

  test("blockages for placement, slots or fill take nothing", async () => {
    const area = "RECT ( 0 0 ) ( 5000 5000 ) ;";
    const sections = `BLOCKAGES 3 ;\n- PLACEMENT + SOFT ${area}\n- LAYER m3 + SLOTS ${area}\n- LAYER m3 + FILLS ${area}\nEND BLOCKAGES`;
    expect(contentOf(await read(lefDef({ sections })))).toEqual(contentOf(await read(lefDef({}))));
  });

  test("a power via inside a tile takes its tracks from the nearest boundary", async () => {
    const via =
      "VIAS 1 ;\n- big + VIARULE r + CUTSIZE 40 40 + LAYERS m2 v2 m3 + CUTSPACING 60 60 + ENCLOSURE 0 0 0 100 + ROWCOL 1 3 ;\nEND VIAS";
    const design = await read(lefDef({ height: 3, sections: `${via}\n${special("+ ROUTED m2 0 ( 1750 1350 ) big")}` }));
    expect(capacityRows(design, 3)[1]).toEqual([10, 7, 10, 10]);
    expect(capacityRows(design, 2).map((row) => row[1])).toEqual([7, 10]);
  });

  test("a tile almost covered by an obstruction lets no wire through", async () => {
    const sections = blockages(["m3", 2020, 2020, 2980, 2980], ["m5", 2020, 2020, 2980, 2980]);
    const { summary } = await routeInline(lefDef({ sections, nets: ACROSS }));
    expect(summary).toMatchObject({ legal: true, wire: 6 });
  });

  test("a net that is wired already takes its track and is skipped; one that is wired in part is routed, and has its own track", async () => {
    const wires = (end) => `+ ROUTED m1 ( 550 2550 ) v12 v23 ( ${end} * 0 ) v23 v12`;
    const nets = {
      whole: { pins: ACROSS.a, options: wires(4550) },
      part: { pins: ACROSS.a, options: wires(1550).replace("2550", "2450") },
    };
    expect(capacityRows(await read(lefDef({ nets, macros: VIA_12 })), 3)[2]).toEqual([9, 9, 9, 9]);
    const { summary, text } = await routeInline(
      lefDef({ macros: VIA_12, nets: { ...nets, vdd: { pins: ACROSS.a, options: "+ USE POWER" } } }),
    );
    expect(Object.keys(guidesOf(text))).toEqual(["part"]);
    expect(summary).toMatchObject({
      legal: true,
      skippedNets: [
        { net: "whole", reason: "wired" },
        { net: "vdd", reason: "supply" },
      ],
      warnings: [
        expect.stringContaining("net vdd is a supply that has no metal"),
        expect.stringContaining("net part has wires that do not join its pins"),
      ],
    });
  });

  test.each([
    [
      "DEF",
      {
        sections:
          "NONDEFAULTRULES 1 ;\n- fat + LAYER m3 WIDTH 250 SPACING 100 + LAYER m5 WIDTH 40 ;\nEND NONDEFAULTRULES",
      },
    ],
    [
      "LEF",
      {
        macros:
          "NONDEFAULTRULE fat\nHARDSPACING ;\nLAYER m3 WIDTH 0.25 ; SPACING 0.1 ; END m3\nSPACING SAMENET m1 m1 0.1 ; END SPACING\nEND fat",
      },
    ],
  ])("a non-default rule of the %s takes more tracks, layer by layer", async (_, design) => {
    const nets = Object.fromEntries(
      [0, 1, 2].map((at) => [
        `n${at}`,
        {
          pins: [
            [0, 0],
            [1, 0],
          ],
          options: "+ NONDEFAULTRULE fat",
        },
      ]),
    );
    const { summary } = await routeInline(lefDef({ ...design, height: 1, nets }), { headroom: 0 });
    expect(summary.legal).toBe(true);
    expect(summary.layers.map(({ demand }) => demand)).toEqual([0, 0, 10, 0, 1]);
  });
});

test("unknown statements, blocks, strings and free text are skipped", async () => {
  const inLef = `PROPERTYDEFINITIONS LAYER LEF58_TYPE STRING ; MACRO x REAL ; END PROPERTYDEFINITIONS
BEGINEXT "tool" LAYER m9 END ENDEXT
NOVELTY thing\n  LAYER m1 ;\n  SIZE 3 ;\nEND thing
SITE core CLASS CORE ; SIZE 1 BY 1; END core
VIARULE gen GENERATE LAYER m1 ; ENCLOSURE 0 0 ; END gen\nLAYER m1`;
  const inLayer = `PROPERTY LEF58_X "WIDTH 9 ;\n # END m2 \\" ;" ;\n  WIDTH 0.04;\n  ACCURRENTDENSITY RMS FREQUENCY 1 ; WIDTH 5 6 ; TABLEENTRIES 1 2 ;\n  SPACING 9 RANGE 1 2 ;`;
  const inDef = `HISTORY it's "odd # text\n END DESIGN ;
PROPERTYDEFINITIONS DESIGN note STRING "NETS 3 ;" ; END PROPERTYDEFINITIONS
ROW r core 0 0 N DO 1 BY 1 STEP 1 0 ;
NOVELTIES 1 ;\n- NETS + RECT ( 0 0 ) ( 1 1 ) ;\nEND NOVELTIES\nCOMPONENTS`;
  const change = (text) =>
    text
      .replace(/^LAYER m1/m, inLef)
      .replaceAll("WIDTH 0.04 ;", inLayer)
      .replace("COMPONENTS", inDef)
      .replace("+ FIXED", '+ SOURCE DIST + PROPERTY note "+ PLACED ;" + HALO 1 2 3 4 + FIXED')
      .replace("+ NONDEFAULTRULE fat", "+ WEIGHT 3 + NONDEFAULTRULE fat + SUBNET s ( c1 A )");
  expect(contentOf(await read(written(LEF_DEF, change)))).toEqual(contentOf(await read(written(LEF_DEF))));
});

test.each([
  ["a.def", "END DESIGN\n", "", 'a.def:30: the file ends before "END DESIGN"'],
  ["a.def", "ram block", "ram brick", "a.def:10: cell brick is in no LEF file"],
  ["a.def", "- ram", "- c1", "a.def:11: a second component is named c1"],
  ["a.def", "FW ;", "FW", 'a.def:11: expected ";", found "-"'],
  ["a.def", "( c1 A )", "( c7 A )", "a.def:29: component c7 is not in COMPONENTS"],
  ["a.def", "( c1 A )", "( c1 Z )", "a.def:29: cell dot has no pin Z"],
  ["a.def", "( PIN out )", "( PIN in )", "a.def:29: pin in is not in PINS"],
  ["a.def", " + PLACED ( 5000 550 ) W", "", "a.def:20: pin out of net größe\\[0\\] is not placed"],
  ["a.def", "RULE fat ;", "RULE thin ;", "a.def:29: rule thin is not defined"],
  ["a.def", /UNITS.*\n/, "", "UNITS DISTANCE MICRONS must come before"],
  ["a.lef", "END block\n", "", 'the file ends before "END block"'],
  ["a.lef", "PITCH 0.1 ;", "PITCH 0.1", 'a.lef:9: expected ";", found "WIDTH"'],
  ["a.lef", "RECT 0 0 0.2 0.2", "RECT 0 0 0,2 0,2", "a RECT cannot have 1 points"],
])("%s with %j as %j is refused at its line", async (file, from, to, message) => {
  await expect(read(writtenWith(LEF_DEF, file, from, to))).rejects.toThrow(message);
});

test("a DEF without LEF files, or a LEF in its place, is refused with what to give", async () => {
  const { design, lef } = written(LEF_DEF);
  await expect(read(design)).rejects.toThrow("give each with --lef");
  await expect(read({ design, lef: [fileWith("VERSION 5.8 ;")] })).rejects.toThrow("no routing layer is defined");
  await expect(read({ design: lef[0], lef })).rejects.toThrow(/a.lef:\d+: /);
});

const real = (folder, def, lefs, options) => ({
  design: shared(`data/lefdef/${folder}/${def}`),
  lef: lefs.map((name) => shared(`data/lefdef/${folder}/${name}`)),
  ...options,
});

sharedTest.each([
  ["gcd.guideok", real("nangate45", "gcd.def", ["Nangate45.lef"]), 2524],
  ["gcd_cugr.guideok", real("nangate45", "gcd.def", ["Nangate45.lef"])],
  [
    "overlapping_edges.guideok.gz",
    real("overlapping_edges", "overlapping_edges.def.gz", ["overlapping_edges.lef.gz"], {
      layerRange: "met1-met5",
      cut: [{ share: 0.3 }],
    }),
    48392,
  ],
  ["gcd_sky130.guideok", real("sky130hs", "gcd_sky130.def", ["sky130hs.tlef", "sky130_fd_sc_hs_merged.lef.gz"])],
  ["ispd18_sample.input.guide", real("ispd18_sample", "ispd18_sample.input.def", ["ispd18_sample.input.lef"])],
  ["ispd19_sample3.input.guide", real("ispd19_sample3", "ispd19_sample3.input.def", ["ispd19_sample3.input.lef"])],
])("%s passes the check, and our guides have no overflow and are as short", async (name, options, wire) => {
  const reference = await check({ ...options, routes: options.design.replace(/[^/]*$/, name) });
  expect(reference).toMatchObject({ legal: true, faults: [], wire: wire ?? expect.any(Number) });
  const ours = await route({ ...options, output: newPath("out.guide"), headroom: 0 });
  expect(ours).toMatchObject({ legal: true, totalOverflow: 0 });
  // Only FastRoute's guides reach each pin in the GCell where OpenROAD looks for it, as ours must.
  const isByFastRoute = !/cugr|ispd/.test(name);
  expect(ours.total).toBeLessThan((isByFastRoute ? 1 : 1.01) * reference.total);
});

sharedTest.each([
  real("nangate45", "aes_legal.def.gz", ["Nangate45.lef"]),
  real("ispd18_test1", "ispd18_test1.input.def.gz", ["ispd18_test1.input.lef.gz"]),
])("a design without reference guides routes with no overflow (%#)", async (options) => {
  expect(await route({ ...options, output: newPath("out.guide") })).toMatchObject({
    legal: true,
    totalOverflow: 0,
    warnings: [],
  });
});
