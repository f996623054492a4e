import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { check, openRouter, report, route } from "../../dist/index.js";
import { Random } from "../../src/base/random.ts";
import { findDrivers } from "../../src/design/circuit.ts";
import { netName } from "../../src/design/netlist.ts";
import { readDesign } from "../../src/formats/read-design.ts";
import { Reading } from "../../src/formats/reading.ts";
import { PinFinder } from "../../src/formats/timing/slacks-reader.ts";
import { generate } from "../../src/generate/generate.ts";
import { LatePaths } from "../../src/objectives/timing/late-paths.ts";
import { designText, smallDesigns } from "../support/designs.js";
import { fileWith, newPath, SAMPLE } from "../support/files.js";
import { routeInline } from "../support/inline.js";
import { blockages, lefDef, macro, pin } from "../support/lefdef.js";
import { read, textAt } from "../support/reading.js";
import { rowsOf, TIMED } from "../support/timed.js";

const RC = fileWith(
  [1, 2, 3, 4, 5]
    .map(
      (layer) =>
        `set_layer_rc -layer m${layer} -resistance ${layer > 3 ? 0.01 : 0.2} -capacitance 0.2\nset_layer_rc -via v${layer} -resistance 0.05\n`,
    )
    .join(""),
);

async function routed(design, slacks, more) {
  const [output, netReport] = ["a.guide", "a.csv"].map(newPath);
  const summary = await route({
    ...design,
    rc: RC,
    output,
    netReport,
    slacks: slacks && fileWith(slacks),
    headroom: 0,
    ...more,
  });
  return { summary, output, rows: rowsOf(netReport) };
}

test("a critical net takes the fast layers where that repays the vias, and other nets stay as they were", async () => {
  const nets = {
    long: [
      [0, 0],
      [39, 9],
    ],
    other: [
      [0, 2],
      [39, 7],
    ],
    short: [
      [5, 5],
      [6, 5],
    ],
  };
  const design = lefDef({ width: 40, height: 10, nets });
  const [plain, timed] = [await routed(design), await routed(design, "long -50\nshort -50\nother 900\n")];
  expect([plain, timed].map(({ rows }) => rows.long.layers)).toEqual(["m2 m3", "m4 m5"]);
  expect(timed.rows.long.delay_ps).toBeLessThan(0.3 * plain.rows.long.delay_ps);
  expect(timed.rows.short.layers).toBe("m3");
  expect(timed.rows.other).toEqual({ ...plain.rows.other, slack_ps: 900 });
  expect((await routed(design, "long 900\n")).summary).toMatchObject({
    vias: plain.summary.vias,
    timing: { criticalNets: 0 },
  });
});

test("a critical sink at the end of a winding tree gets a short way from the driver, for more wire", async () => {
  const winding = [
    [0, 0],
    [0, 6],
    [0, 12],
    [0, 18],
    [6, 18],
    [10, 18],
    [10, 12],
    [10, 6],
    [10, 0],
  ];
  const design = lefDef({ width: 12, height: 20, nets: { n: winding } });
  const options = { layerRange: "m2-m3" };
  const [near, far] = [await routed(design, "c1/A -50\n", options), await routed(design, "c8/A -50\n", options)];
  const reachesAlongBottom = ({ output }) => /^0 0 11000 1000 m3$/m.test(textAt(output));
  expect([near, far].map(reachesAlongBottom)).toEqual([false, true]);
  expect(far.rows.n.detour).toBeGreaterThan(0);
});

test.each([0, 1, 2])(
  "of three nets that want the one free track, the critical n%i is not detoured",
  async (critical) => {
    const straight = [
      [0, 3],
      [11, 3],
    ];
    const design = lefDef({ width: 12, height: 7, nets: { n0: straight, n1: straight, n2: straight } });
    const { rows, summary } = await routed(design, `n${critical} -50\n`, {
      layerRange: "m2-m3",
      cut: [{ share: 0.9, layers: "m3" }],
    });
    expect(summary.legal).toBe(true);
    expect([0, 1, 2].map((net) => rows[`n${net}`].detour > 0)).toEqual([0, 1, 2].map((net) => net !== critical));
  },
);

test("no gain in delay is worth a via through an obstruction", async () => {
  const sections = blockages(["m4", 0, 0, 12000, 3000]);
  const { summary, rows } = await routed(
    lefDef({
      width: 40,
      height: 3,
      sections,
      nets: {
        n: [
          [0, 1],
          [39, 1],
        ],
      },
    }),
    "n -50\n",
  );
  expect(summary.warnings).toEqual([]);
  expect(rows.n.layers).toBe("m3 m5");
});

test("late paths are traced back through gates to the inputs that explain them, and end at registers", async () => {
  const gate = (name, pins) =>
    macro(
      name,
      0.2,
      0.2,
      pins
        .map((each) =>
          pin(each, "LAYER m1 ; RECT 0 0 0.2 0.2 ;").replace(
            "PORT",
            `DIRECTION ${/[YQ]/.test(each) ? "OUT" : "IN"}PUT ; PORT`,
          ),
        )
        .join("\n"),
    );
  const components = Object.entries({ s: "dff", t: "dff", g: "and", e: "dff", f: "dff" }).map(
    ([name, cell]) => `- ${name} ${cell} + PLACED ( 400 400 ) N ;`,
  );
  const nets = { late: ["g A", "s Q"], early: ["t Q", "g B"], sum: ["e D", "g Y", "f D"], back: ["e Q", "s D"] };
  const reading = new Reading(
    lefDef({ macros: gate("dff", ["D", "CK", "Q"]) + gate("and", ["A", "B", "Y"]), components, nets }),
  );
  reading.keepsCircuit = true;
  const design = await readDesign(reading);
  const circuit = reading.describeCircuit();
  const drivers = findDrivers(design.nets, circuit);
  const finder = new PinFinder(design.nets, drivers, circuit);
  const pinOf = (name) => finder.find(Buffer.from(name));
  const ofPin = new Float64Array(9).fill(Number.NaN);
  for (const [net, slack] of Object.entries({ late: -100, early: 300, sum: -100, back: 500 }))
    ofPin[pinOf(net)] = slack;
  const latePaths = new LatePaths(design.nets, circuit, drivers, { ofPin }, 10);
  const paths = latePaths.count();
  expect(latePaths.totals()).toEqual({ worstSlack: -100, totalSlack: -200 });
  // Each end counts 1, and the worst slack half as much again.
  expect(["e/D", "f/D", "g/A", "g/B", "s/D"].map((name) => Number(paths[pinOf(name)].toFixed(3)))).toEqual([
    1.5, 1.5, 3, 0, 0,
  ]);
});

test("a loop of gates is no endless one, and missing parasitics are guessed with a warning", async () => {
  const design = { design: TIMED.lef[0].replace(".lef", ".def"), lef: TIMED.lef };
  const { nets } = await read(design);
  const slacks = Array.from({ length: nets.count }, (_, net) => `${netName(nets, net)} ${-(net % 97) * 9}\n`).join("");
  const { summary, rows } = await routed(design, slacks, { rc: undefined });
  expect(summary).toMatchObject({
    legal: true,
    warnings: [expect.stringContaining("guesses of the resistance and capacitance of M2")],
  });
  expect(summary.timing.criticalNets).toBeGreaterThan(0);
  expect(rows.n1).toMatchObject({ slack_ps: -9, delay_ps: "" });
});

describe.each([
  ["ISPD 2008", "a.gr", {}],
  ["ISPD 2024", "a.cap", {}],
  ["Bookshelf under the paper's schedule", "a.aux", { schedule: "paper" }],
])("with slacks on a congested %s design", (_, name, options) => {
  test("the routes are connected, fit as well, and are the same under any timing of the threads", async () => {
    const design = newPath(name);
    await generate({ output: design, nets: 1500, layers: 6, macros: 2, utilization: 0.9 });
    const { nets } = await read(design);
    const slacks = fileWith(Array.from({ length: 300 }, (_, at) => `${netName(nets, 5 * at)} ${-at}\n`).join(""));
    const random = new Random(5);
    const [plain, timed] = [await routeInline(design, options), await routeInline(design, { ...options, slacks })];
    const shuffled = await routeInline(design, {
      ...options,
      slacks,
      threads: 16,
      hooks: { pick: (count) => random.below(count) },
    });
    expect(timed.summary).toMatchObject({ faultCount: 0, legal: plain.summary.legal });
    expect([timed.text === plain.text, timed.text === shuffled.text]).toEqual([false, true]);
  });
});

test("any small design stays connected under any slacks", async () => {
  await fc.assert(
    fc.asyncProperty(
      smallDesigns(),
      fc.array(fc.integer({ min: -500, max: 50 }), { minLength: 1 }),
      async (small, values) => {
        const design = fileWith(designText(small));
        const { nets } = await read(design);
        const slacks = fileWith(
          Array.from({ length: nets.count }, (_, net) => `${netName(nets, net)} ${values[net % values.length]}\n`).join(
            "",
          ),
        );
        expect((await routeInline(design, { slacks })).summary.faultCount).toBe(0);
      },
    ),
    { numRuns: 40 },
  );
});

test("ISPD 2025 goes by the slacks of its own file, in nanoseconds", async () => {
  const layer = (number, tracks) =>
    `metal${number} ${number % 2 ? 0 : 1} 0\n${`${`${tracks} `.repeat(200)}\n`.repeat(2)}`;
  const layers = [0, 15, 15, 4, 4].map((tracks, at) => layer(at + 1, tracks)).join("");
  const design = fileWith(`5 200 2\n0.0002 4 1 1 1 1 1\n${"4200 ".repeat(199)}\n4200\n${layers}`, "a.cap");
  const net = (name, y, slack) =>
    `${name}\n(\n${name}/Q, ${slack}, [(0, 0, ${y})]\nend_${name}/D, ${slack}, [(0, 199, ${y})]\n)\n`;
  const netFile = fileWith(net("late", 0, -0.25) + net("early", 1, "1e30"));
  const { rows, summary } = await routed({ design, netFile }, undefined, { rc: undefined, headroom: undefined });
  expect([rows.late.layers, rows.early.layers, rows.late.slack_ps, rows.early.slack_ps]).toEqual([
    "metal5",
    "metal3",
    -250,
    "",
  ]);
  expect(summary).toMatchObject({ format: "ispd2025", legal: true, timing: { criticalNets: 1 } });
});

test("an open router takes new slacks between calls, and then reroutes only the critical nets", async () => {
  const nets = {
    a: [
      [0, 0],
      [39, 0],
    ],
    b: [
      [0, 4],
      [39, 4],
    ],
    c: [
      [0, 8],
      [39, 8],
    ],
  };
  const router = await openRouter({ ...lefDef({ width: 40, height: 10, nets }), rc: RC, headroom: 0 });
  const topLayers = () =>
    Promise.all(
      ["a", "b", "c"].map(async (net) => Math.max(...(await router.segments(net)).map(({ to }) => to.layer))),
    );
  try {
    await router.route();
    await router.setSlacks({ names: ["a", "gone"], slacks: [-50, -1] });
    expect((await router.route()).warnings).toEqual([expect.stringContaining("1 of 2 names")]);
    expect(await topLayers()).toEqual([5, 3, 3]);
    await router.setSlacks({ nets: Int32Array.of(1), slacks: Float32Array.of(-50) });
    await router.moveCells({ cells: ["c5"], x: [39_400], y: [8500] });
    expect(await router.route()).toMatchObject({ legal: true, movedNets: 0, timing: { criticalNets: 2 } });
    expect(await topLayers()).toEqual([5, 5, 3]);
    await router.setSlacks(fileWith("c5/A -50\n"));
    await router.route({ fromScratch: true });
    expect(await topLayers()).toEqual([3, 3, 5]);
    const [spef, netReport] = ["a.spef", "a.csv"].map(newPath);
    await router.write({ output: newPath("a.guide"), spef, netReport });
    expect([rowsOf(netReport).c.slack_ps, textAt(spef).match(/D_NET/g).length]).toEqual([-50, 3]);
    await expect(router.setSlacks({ nets: [3], slacks: [0] })).rejects.toThrow("nets[0]");
    await expect(router.setSlacks({ pins: [0], slacks: [Number.NaN] })).rejects.toThrow("slacks[0] must be a number");
    await expect(router.setSlacks({ slacks: [0] })).rejects.toThrow("just one of names, nets and pins");
  } finally {
    await router.close();
  }
});

test("the net report adds up to the summary, and it and the page name the detoured and the critical nets as text", async () => {
  const [output, netReport] = ["a.route", "a.csv"].map(newPath);
  const summary = await route({ design: SAMPLE, output, netReport });
  const sumOf = (column) => Object.values(rowsOf(netReport)).reduce((sum, row) => sum + row[column], 0);
  expect([sumOf("wire"), sumOf("vias"), sumOf("least_wire") + sumOf("detour")]).toEqual([
    summary.wire,
    summary.vias,
    summary.wire,
  ]);
  expect(sumOf("detour")).toBeGreaterThan(0);

  const sections = blockages(["m3", 2000, 0, 3000, 3000], ["m5", 2000, 0, 3000, 3000]);
  const design = lefDef({
    sections,
    nets: {
      "=<b>": [
        [0, 0],
        [4, 0],
      ],
      "<i>": [
        [0, 4],
        [4, 4],
      ],
    },
  });
  const { rows, output: routes } = await routed(design);
  expect(rows["'=<b>"]).toMatchObject({ wire: 10, least_wire: 4, detour: 6 });
  const page = newPath("a.html");
  await report({ ...design, routes, slacks: fileWith("<i> -7\n"), output: page });
  expect(textAt(page)).toMatch(/Worst detours.*?>=&lt;b&gt;<.*Most critical nets.*?>&lt;i&gt;<.*?>-7\.0</s);
});

describe("layers of their own for named nets", () => {
  const across = (y) => [
    [0, y],
    [9, y + 1],
  ];
  const design = lefDef({
    width: 10,
    height: 8,
    nets: { "bus[0]": across(0), "bus[1]": across(2), "a=b": across(4), rest: across(6) },
  });
  const options = { layerRange: "m2-m3", netLayers: ["bus*=m4-m5", "bus[1]=m3-m4", "a=b=m1-m2"] };

  test("hold in route and in check, beyond the other nets' range too, and the last that fits counts", async () => {
    const { rows, output } = await routed(design, undefined, options);
    expect(Object.values(rows).map(({ layers }) => layers)).toEqual(["m4 m5", "m3 m4", "m1 m2", "m2 m3"]);
    expect((await check({ ...design, ...options, routes: output })).legal).toBe(true);
    const { faults } = await check({
      ...design,
      ...options,
      netLayers: [...options.netLayers, "rest=m4-m5"],
      routes: output,
    });
    expect(faults.map(({ net }) => net)).toEqual(["rest"]);
  });

  test("are refused where they make no sense, and a name that fits nothing is warned of", async () => {
    await expect(routed(design, undefined, { netLayers: ["bus"] })).rejects.toThrow("must be a name and a range");
    await expect(routed(design, undefined, { netLayers: ["bus*=m4"] })).rejects.toThrow("has no horizontal layer");
    expect((await routed(design, undefined, { netLayers: ["none=m4-m5"] })).summary.warnings).toEqual([
      "no net is named none",
    ]);
  });
});
