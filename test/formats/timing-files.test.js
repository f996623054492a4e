import { describe, expect, test } from "vitest";
import { check, route } from "../../dist/index.js";
import { Warnings } from "../../src/base/warnings.ts";
import { findDrivers } from "../../src/design/circuit.ts";
import { readDesign } from "../../src/formats/read-design.ts";
import { Reading } from "../../src/formats/reading.ts";
import { scanFile } from "../../src/formats/text/scanner.ts";
import { readRc } from "../../src/formats/timing/rc-reader.ts";
import { PinFinder, readSlacks } from "../../src/formats/timing/slacks-reader.ts";
import { fileWith, newPath, SAMPLE, viaduct } from "../support/files.js";
import { guideText, LEF, lefDef, macro, pin } from "../support/lefdef.js";
import { textAt, VARIANTS } from "../support/reading.js";
import { rowsOf, staTest, TIMED, timedFile, timeSpef } from "../support/timed.js";

describe("set_layer_rc lines", () => {
  const METALS = [
    { width: 0.1, cutNames: ["V1"], resistance: 7, capacitance: 0.3 },
    { width: 0.1, cutNames: [] },
  ];
  const LINES =
    "set_layer_rc -layer M2 -resistance 4.5E-02 -capacitance 0.18\nset_layer_rc -via V1 -resistance 1.7e-2\n";
  function valuesOf(text) {
    const warnings = new Warnings();
    const [first, second] = scanFile(fileWith(text, "rc.tcl"), (file) => readRc(file, ["M1", "M2"], METALS, warnings));
    const values = [first.resistance, first.viaResistance, second.resistance, second.capacitance];
    return { values: values.map((value) => value && Number(value.toPrecision(9))), warnings: warnings.list() };
  }
  const USUAL = [7, 17, 45, 0.18];

  test.each([["a clean file", (text) => text], ...VARIANTS])("are in kiloohms and femtofarads, in %s", (_, vary) => {
    expect(valuesOf(vary(LINES))).toEqual({ values: USUAL, warnings: [] });
  });

  test.each([
    [
      "continued lines, braces and short options",
      'set_layer_rc -layer {M2} \\\n -res 0.045 -cap .18 ;# note\nset_layer_rc -via "V1" -resistance 0.017; set_wire_rc -layer M2',
    ],
    [
      "declared units",
      "set_cmd_units -time ns -resistance ohm -capacitance pF -distance mm\nset_layer_rc -layer M2 -resistance 45000 -capacitance 0.18\nset_layer_rc -via V1 -resistance 17",
    ],
    ["a later line", `set_layer_rc -layer M2 -resistance 0.9\n${LINES}`],
  ])("may have %s", (_, text) => {
    expect(valuesOf(text)).toEqual({ values: USUAL, warnings: [] });
  });

  test.each([
    [LINES.replace("0.18", "1.8e-4"), "capacitances are taken to be in pF"],
    [LINES.replace("4.5E-02", "45").replace("1.7e-2", "17"), "resistances are taken to be in ohm"],
    [`${LINES}set_layer_rc -layer M9 -resistance 0.1`, "rc.tcl:3: M9 is no routing layer"],
    [`${LINES}source other.tcl`, 'rc.tcl:3: "source" is not run'],
    [
      `${LINES.replaceAll("\n", " -corner slow\n")}set_layer_rc -layer M2 -corner fast -resistance 0.1`,
      "only the first corner, slow",
    ],
  ])("are read with a warning: %#", (text, warning) => {
    expect(valuesOf(text)).toEqual({ values: USUAL, warnings: [expect.stringContaining(warning)] });
  });

  test.each([
    ["", "there is no set_layer_rc line"],
    ["set_layer_rc -layer M2 -resistance $r", "rc.tcl:1: variables and commands are not run"],
    ["set_layer_rc -layer M2 -resistance -1", "must be a plain number from 0 up"],
    ["set_layer_rc -layer M2", "needs -resistance or -capacitance"],
    ["set_layer_rc -resistance 1", "needs either -layer or -via"],
    ["set_layer_rc -layer M2 -inductance 1", 'has no option "-inductance"'],
    ["set_cmd_units -capacitance litres", "is no unit of capacitance"],
  ])("are refused: %s", (text, message) => {
    expect(() => valuesOf(text)).toThrow(message);
  });
});

describe("a list of slacks", async () => {
  const reading = Object.assign(new Reading(TIMED), { keepsCircuit: true });
  const { nets } = await readDesign(reading);
  const circuit = reading.describeCircuit();
  const finder = new PinFinder(nets, findDrivers(nets, circuit), circuit);
  function slacksOf(text) {
    const warnings = new Warnings();
    const { ofPin, ...totals } = scanFile(fileWith(text, "slacks"), (file) => readSlacks(file, finder, warnings));
    const known = [...ofPin.keys()].filter((each) => !Number.isNaN(ofPin[each]));
    const byPin = known.map((each) => `${circuit.kinds[circuit.kindOfPin[each]].name} ${ofPin[each]}`).sort();
    return { byPin, ...totals, warnings: warnings.list() };
  }
  const LINES = "held[3] -12.5\nmix/g1_0/A -3\nin[2] 4e1\nout_reg\\[1\\]/D inf\n";
  const EXPECTED = { byPin: ["A -3", "D Infinity", "Q -12.5", "in[2] 40"], warnings: [] };

  test.each([
    ["a clean file", (text) => text],
    ...VARIANTS,
    ["commas and a heading", (text) => `name,slack\n${text.replaceAll(" ", ",")}`],
    ["commas and blanks", (text) => text.replaceAll(" ", ", ")],
    [
      "other escapes",
      (text) => text.replace("held[3]", "held\\[3\\]").replace("mix/g1_0/", "mix\\/g1_0:").replace("inf", "1e30"),
    ],
    ["a better slack for the same net", (text) => `${text}in_reg[3]/Q 7\n`],
  ])("gives a net's to its driver and a pin's to that pin, in %s", (_, vary) => {
    expect(slacksOf(vary(LINES))).toEqual(EXPECTED);
  });

  test("may have the timer's totals, and counts the names that are unknown", () => {
    expect(slacksOf(`*WNS -13\n*TNS -99.5\n${LINES}gone -1\nmix/g1_0/Z -1\n`)).toEqual({
      ...{ byPin: EXPECTED.byPin, worstSlack: -13, totalSlack: -99.5 },
      warnings: [expect.stringMatching(/2 of 6 names are no net or connected pin of the design, such as gone$/)],
    });
  });

  test.each(["held[3]", "held[3] late", "held[3] -1 ns", "held[3] nan"])("is refused at the line %s", (line) => {
    expect(() => slacksOf(`in[2] 1\n${line}\n`)).toThrow(/slacks:2: /);
  });
});

describe("SPEF", () => {
  const DRIVER = macro(
    "out",
    0.2,
    0.2,
    pin("Y", "LAYER m1 ;\n RECT 0 0 0.2 0.2 ;").replace("PORT", "DIRECTION OUTPUT ;\n PORT"),
  );
  /** A sink, and then its driver three GCells on. The last two are twice as wide. */
  const unevenDesign = () =>
    lefDef({
      ...{
        width: 6,
        macros: DRIVER,
        components: ["- d out + PLACED ( 4400 400 ) N ;"],
        nets: { a$b: [[0, 0], "d Y"] },
      },
      edit: (text) =>
        text.replace("GCELLGRID X 0 DO 7 STEP 1000", "GCELLGRID X 0 DO 3 STEP 1000 ;\nGCELLGRID X 4000 DO 2 STEP 2000"),
    });
  const ROUTES = fileWith(
    guideText({
      a$b: [
        [0, 0, 0, 0, 1],
        [0, 0, 0, 0, 2],
        [0, 0, 5, 0, 3],
        [4, 0, 5, 0, 2],
        [4, 0, 5, 0, 1],
      ],
    }),
  );
  const linesOf = async (options) => {
    const [spef, netReport] = [newPath("a.spef"), newPath("a.csv")];
    expect((await check({ ...options, routes: ROUTES, spef, netReport })).faultCount).toBe(0);
    return { lines: textAt(spef).split("*D_NET ")[1].trim().split("\n"), row: rowsOf(netReport).a$b };
  };

  test("has each edge's real length, the LEF's values by default, and the driver that the pins' directions name", async () => {
    const design = unevenDesign();
    const withValues = LEF.replaceAll(
      "SPACING 0.04 ;",
      "$&\n RESISTANCE RPERSQ 0.4 ;\n CAPACITANCE CPERSQDIST 0.001 ;\n EDGECAPACITANCE 0.00008 ;",
    );
    const lef = [fileWith(withValues.replaceAll("TYPE CUT ;", "$& RESISTANCE 3 ;")), design.lef[1]];
    const { lines, row } = await linesOf({ ...design, lef });
    // 4.5 microns of 10 ohms and 0.2 fF, and two vias at either end.
    expect(lines).toEqual([
      ...["a\\$b 0.9", "*CONN", "*I c1:A B", "*I d:Y O"],
      ...["*CAP", "1 c1:A 0.45", "2 d:Y 0.45", "*RES", "1 d:Y c1:A 57", "*END"],
    ]);
    expect(row).toMatchObject({ pins: 2, wire: 3, least_wire: 3, wire_um: 4.5, vias: 4, layers: "m3" });
    const rc = fileWith("set_layer_rc -layer m3 -resistance 0.002");
    expect((await linesOf({ ...design, lef, rc })).lines).toContain("1 d:Y c1:A 21");
  });

  test("is refused before any work without values for the layers, and for other formats", async () => {
    await expect(linesOf(unevenDesign())).rejects.toThrow(
      "--spef needs the resistance and capacitance of m2, m3, m4, m5; give them with --rc",
    );
    const { status, stderr } = viaduct("route", SAMPLE, "-o", newPath("a"), "--spef", newPath("b"));
    expect([status, stderr]).toEqual([2, expect.stringContaining("--spef is only for a DEF file")]);
  });

  staTest("is read by OpenSTA without a word, with buses and escaped names, and is the same from check", async () => {
    const [output, spef, checked] = ["a.guide", "a.spef", "b.spef"].map(newPath);
    await route({ ...TIMED, output, spef });
    await check({ ...TIMED, routes: output, spef: checked, threads: 3 });
    for (const name of ["*P in[3] I", "*D_NET held\\[3\\] ", "*I mix\\/g1_0:Y O"]) expect(textAt(spef)).toContain(name);
    expect(timeSpef(spef)).toMatchObject({ status: 0, said: "" });
    expect(timeSpef(spef).totalSlack).toBeLessThan(-1000);
    expect(timeSpef(checked).totalSlack).toBeCloseTo(timeSpef(spef).totalSlack, 0);
  });

  staTest("names the levels of a netlist with modules on request", async () => {
    // A net that crosses levels has its name on the highest.
    const withLastNetsOnTop = (name) => textAt(timedFile(name)).replaceAll("mix/n5", "n5");
    const [flat, design] = [withLastNetsOnTop("timed.v"), fileWith(withLastNetsOnTop("timed.def"))];
    const inMix = flat.split("\n").filter((line) => /^ {2}(wire|INV|NAND2|AOI21) .*mix\/(g|n[1-4])/.test(line));
    const crossing = [...flat.matchAll(/wire (\\(?:held|n5)\S*) ;/g)].map(([, name]) => name);
    const inner = (text) => text.replaceAll("\\mix/", "\\");
    const directions = crossing.map((name) => `${name.includes("held") ? "input" : "output"} ${name} ;`);
    const module = inner(
      `module mixer (${crossing.join(" , ")} );\n${[...directions, ...inMix].join("\n")}\nendmodule\n`,
    );
    const instance = `mixer mix (${crossing.map((name) => `.${inner(name)} (${name} )`).join(", ")});\nendmodule`;
    const top = flat
      .split("\n")
      .filter((line) => !inMix.includes(line))
      .join("\n")
      .replace("endmodule", instance);
    const files = { verilog: fileWith(module + top) };
    const [spef, flatSpef] = ["a.spef", "b.spef"].map(newPath);
    await route({ ...TIMED, design, output: newPath("a"), spef, spefHierarchy: true });
    await route({ ...TIMED, design, output: newPath("a"), spef: flatSpef });
    expect(timeSpef(spef, files)).toMatchObject({
      said: "",
      totalSlack: timeSpef(flatSpef, { verilog: fileWith(flat) }).totalSlack,
    });
    expect(timeSpef(flatSpef, files).said).toContain("not found");
  });
});
