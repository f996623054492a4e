// What a flow around OpenROAD needs beside the guides.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { assign, check, report, route } from "../../dist/index.js";
import { summaryText } from "../../src/report/summary-text.ts";
import { fileWith, newFolder, newPath, SAMPLE } from "../support/files.js";
import { checkInline, routeInline } from "../support/inline.js";
import { blockages, guidesOf, lefDef } from "../support/lefdef.js";
import { textAt } from "../support/reading.js";

const ACROSS = [
  [0, 0],
  [2, 0],
];
const ODD_NAME = "a<&'\\[0\\]ö";

/** Two nets must cross from 2 to 3 microns, where one track of m3 is left. */
const narrow = (nets = { [ODD_NAME]: ACROSS, b: ACROSS }) => ({
  ...lefDef({ width: 3, height: 1, origin: 1000, nets, sections: blockages(["m3", 1900, 1000, 2100, 1870]) }),
  layerRange: "m2-m3",
  threads: 1,
});

describe("--congestion-report", () => {
  test("route, assign and check write the edges that overflow as OpenROAD's DRC viewer reads them", async () => {
    const design = narrow();
    const [output, byRoute, byAssign, byCheck] = ["a.guide", "a.rpt", "b.rpt", "c.rpt"].map(newPath);
    await route({ ...design, output, congestionReport: byRoute });
    await assign({ ...design, routes: output, output: newPath("b.guide"), congestionReport: byAssign });
    await check({ ...design, routes: output, congestionReport: byCheck });
    for (const path of [byRoute, byAssign, byCheck])
      expect(textAt(path)).toBe(`violation type: Horizontal congestion
\tsrcs: net:${ODD_NAME} net:b
\tcomment: capacity:1 usage:2 congestion:1
\tbbox = (1.0000, 1.0000) - (3.0000, 2.0000) on Layer m3
`);
  });

  test("it holds every edge and every net, and a legal result leaves it empty", async () => {
    const across = Array.from({ length: 120 }, (_, net) => [`n${net}`, [ACROSS[0], [14, 0]]]);
    const congestionReport = newPath("a.rpt");
    const design = { ...lefDef({ width: 15, height: 1, nets: Object.fromEntries(across) }), threads: 1 };
    await route({ ...design, layerRange: "m2-m3", output: newPath("a"), congestionReport });
    const netCounts = textAt(congestionReport)
      .match(/srcs:.*/g)
      .map((line) => line.split("net:").length - 1);
    expect(netCounts).toEqual(Array(14).fill(120));
    await route({ ...narrow({ b: ACROSS }), output: newPath("a"), congestionReport });
    expect(textAt(congestionReport)).toBe("");
  });

  test.skipIf(!existsSync("/usr/bin/klayout"))("KLayout loads a .lyrdb, with the names as they are", async () => {
    const congestionReport = newPath("a.lyrdb");
    await route({ ...narrow(), output: newPath("a"), congestionReport });
    const script = `import json, pya
markers = pya.ReportDatabase("")
markers.load(path)
print(json.dumps([markers.top_cell_name] + [[
  markers.category_by_id(item.category_id()).name(),
  markers.cell_by_id(item.cell_id()).name(),
  [value.string() if value.is_string() else str(value.box()) for value in item.each_value()],
] for item in markers.each_item()]))`;
    const { stdout, stderr } = spawnSync(
      "klayout",
      ["-b", "-rd", `path=${congestionReport}`, "-r", fileWith(script, "load.py")],
      {
        encoding: "utf8",
        env: { ...process.env, KLAYOUT_HOME: newFolder() },
      },
    );
    expect(stderr).toBe("");
    const values = ["(1,1;3,2)", "capacity:1 usage:2 congestion:1", `net:${ODD_NAME}`, "net:b"];
    expect(JSON.parse(stdout)).toEqual(["test", ["m3", "test", values]]);
  });

  test("it is only for DEF, and replaces no other file of the run", async () => {
    const [design, output] = [narrow(), newPath("a")];
    const before = readFileSync(design.design);
    await expect(route({ design: SAMPLE, output, congestionReport: newPath("a") })).rejects.toThrow("only for a DEF");
    await expect(route({ ...design, output, congestionReport: output })).rejects.toThrow("a file of its own");
    await expect(route({ ...design, output, congestionReport: design.design })).rejects.toThrow("would replace");
    expect(readFileSync(design.design)).toEqual(before);
  });
});

test("assign and report take route segments, and assign writes them", async () => {
  const design = narrow({ b: ACROSS });
  const [first, second, page] = ["a.segs", "b.segs", "a.html"].map(newPath);
  const { wire, vias } = await route({ ...design, output: newPath("a"), segments: first });
  await assign({ ...design, routes: first, output: newPath("b"), segments: second });
  expect(textAt(second)).toBe(textAt(first));
  expect(await report({ ...design, routes: second, output: page })).toMatchObject({ legal: true, wire, vias });
});

test("a summary gives wire and places in microns", async () => {
  const { summary } = await routeInline(narrow(), { tile: [500, 1000] });
  expect(summary.wireMicrons).toBe(summary.wire / 2);
  expect(summary.layers[2].wireMicrons).toBe(summary.wireMicrons);
  expect(summary.worstEdges[0].microns).toEqual({ left: 1.5, bottom: 1, right: 2.5, top: 2 });
  const text = summaryText({ ...summary, threads: 1, seconds: {} }, "");
  expect(text).toContain("GCells (1,0)-(2,0) = (1.5, 1)-(2.5, 2) um, m3");
  expect(text).toMatch(new RegExp(`^wire, um +${Math.round(summary.wireMicrons)}$`, "m"));
  expect((await routeInline(SAMPLE)).summary).not.toHaveProperty("wireMicrons");
});

describe("--nets", () => {
  const design = lefDef({ nets: { "bus\\[0\\]": ACROSS, "bus\\[1\\]": ACROSS, clk: ACROSS, other: ACROSS } });

  test("only the named nets are routed, and check takes the result with the same flag", async () => {
    const nets = ["bus[*]", "clk", "absent"];
    const { summary, text, output } = await routeInline(design, { nets });
    expect(Object.keys(guidesOf(text))).toEqual(["bus\\[0\\]", "bus\\[1\\]", "clk"]);
    expect(summary).toMatchObject({
      legal: true,
      skippedNets: [{ net: "other", reason: "unnamed" }],
      warnings: ["no net is named absent"],
    });
    expect(await checkInline({ ...design, nets, routes: output })).toMatchObject({ legal: true });
    expect(await checkInline({ ...design, routes: output })).toMatchObject({ legal: false, openNets: 1 });
    await expect(routeInline(design, { nets: ["absent"] })).rejects.toThrow("names no net");
  });

  test("with --keep they are routed anew, and the others lose no route", async () => {
    const earlier = await routeInline(design, { nets: ["bus*", "clk"], layerRange: "m4-m5" });
    const { summary, text } = await routeInline(design, { nets: ["clk"], keep: earlier.output });
    const [before, after] = [earlier.text, text].map((guides) => guidesOf(guides));
    expect(summary).toMatchObject({ legal: true, keptNets: 2, skippedNets: [{ net: "other" }] });
    expect(after["bus\\[0\\]"]).toEqual(before["bus\\[0\\]"]);
    expect(after.clk).not.toEqual(before.clk);
  });
});

describe("--drop-unfit-rules", () => {
  const RULE = "NONDEFAULTRULES 1 ;\n- wide + LAYER m3 WIDTH 300 SPACING 100 ;\nEND NONDEFAULTRULES";
  const wide = (pins) => ({ pins, options: "+ NONDEFAULTRULE wide" });
  const FAR = [
    [20, 0],
    [22, 0],
  ];
  const design = (nets) => ({
    ...lefDef({ width: 23, height: 1, nets, sections: `${RULE}\n${blockages(["m3", 900, 0, 1100, 870])}` }),
    layerRange: "m2-m3",
  });

  test("a net loses a rule that cannot fit, with a warning and only on request", async () => {
    const tight = design({ clk: wide(ACROSS), roomy: wide(FAR) });
    expect((await routeInline(tight)).summary).toMatchObject({ legal: false, totalOverflow: 4 });
    const { summary } = await routeInline(tight, { dropUnfitRules: true });
    expect(summary).toMatchObject({ legal: true, droppedRules: ["clk"] });
    expect(summary.warnings).toEqual([expect.stringContaining("net clk is routed without its non-default rule")]);
    expect(summary.layers[2].demand).toBe(2 * 1 + 2 * 5);
  });

  test("a rule stays where the overflow has another cause", async () => {
    const { summary } = await routeInline(design({ a: ACROSS, b: ACROSS, roomy: wide(FAR) }), { dropUnfitRules: true });
    expect(summary).toMatchObject({ totalOverflow: 1, droppedRules: [] });
    expect(summary.layers[2].demand).toBe(2 * 2 + 2 * 5);
  });

  test("a resumed run drops the same rules", async () => {
    const options = { ...design({ clk: wide(ACROSS), roomy: wide(FAR) }), dropUnfitRules: true, threads: 1 };
    const [checkpoint, first, second] = [newFolder(), newPath("a"), newPath("b")];
    await route({ ...options, output: first, checkpoint, checkpointInterval: 0 });
    const resumed = await route({ ...options, output: second, checkpoint, resume: true });
    expect(resumed.resumedRounds).toBeGreaterThan(0);
    expect(resumed.droppedRules).toEqual(["clk"]);
    expect(textAt(second)).toBe(textAt(first));
  });
});
