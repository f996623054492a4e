// Results as the contests' scripts and OpenROAD take them.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { route } from "../../dist/index.js";
import { Room } from "../../src/base/columns.ts";
import { NameList } from "../../src/base/names.ts";
import { NameIndex, NOT_FOUND } from "../../src/formats/text/name-index.ts";
import { alternating, designText } from "../support/designs.js";
import { fileWith, newPath, ROOT, SAMPLE } from "../support/files.js";
import { assignInline, checkInline, routeInline } from "../support/inline.js";
import { lefDef } from "../support/lefdef.js";
import { filesWith } from "../support/reading.js";

test("--segments writes the guides' routes at the centres of OpenROAD's GCells, and they can be checked and kept", async () => {
  const design = lefDef({
    nets: {
      a: [
        [0, 2],
        [4, 2],
      ],
    },
  });
  const segments = newPath("a.segs");
  const { wire, vias } = await route({ ...design, output: newPath("a.guide"), segments, threads: 1 });
  expect(readFileSync(segments, "utf8").split("\n")).toEqual(
    expect.arrayContaining(["750 2250 m3 3750 2250 m3", "750 2250 m1 750 2250 m2", "750 2250 m2 750 2250 m3"]),
  );
  expect(await checkInline({ ...design, routes: segments })).toMatchObject({ legal: true, wire, vias });
  expect((await routeInline({ ...design, keep: segments })).summary).toMatchObject({ keptNets: 1, wire, vias });
  await expect(route({ design: SAMPLE, output: newPath("a"), segments, threads: 1 })).rejects.toThrow("only for a DEF");
});

test("an ISPD 2025 result reads back at the same cost", async () => {
  const design = join(ROOT, "test/cases/ispd25-net/t.cap");
  const { summary, output } = await routeInline(design);
  expect(await checkInline({ design, routes: output })).toMatchObject({
    format: "ispd2025",
    legal: true,
    cost: summary.cost,
  });
});

test("a nameless net is also found as n and its number, unless another has that name", () => {
  const names = new NameList(new Room(3));
  for (const name of ["noname_net_0", "noname_net_1", "n1"]) names.add(Buffer.from(name), 0, name.length);
  const index = new NameIndex(names);
  expect(["n0", "n1", "n2"].map((name) => index.findNet(Buffer.from(name)))).toEqual([0, 2, NOT_FOUND]);
});

test("nets that the ISPD 2008 contest lets a result leave out are marked by check and taken by assign", async () => {
  const large = Array.from({ length: 1001 }, (_, pin) => [pin % 4, 0]);
  const nets = [
    [
      [1, 1, 1],
      [1, 1, 2],
    ],
    large,
  ];
  const design = fileWith(designText({ width: 4, height: 4, layers: alternating(2, 3), nets }));
  const routes = fileWith("");
  expect((await checkInline({ design, routes })).faults.map(({ message }) => message)).toEqual([
    expect.stringMatching(/allowed by the ISPD 2008 contest for a net within one GCell/),
    expect.stringMatching(/allowed by the ISPD 2008 contest for a net above 1000 pins/),
  ]);
  expect((await assignInline(design, routes)).summary).toMatchObject({
    legal: true,
    vias: 1,
    skippedNets: [{ fanout: 1000 }],
  });
});

describe("ISPD 2025", () => {
  const cap = (weights, lengths = "4200 4200\n4200") =>
    `3 3 2\n0.5 4 5 5 5${weights}\n${lengths}\n${[0, 1, 0].map((direction, at) => `metal${at + 1} ${direction} 400\n5 5 5\n5 5 5\n`).join("")}`;
  const NETS = "a\n(\nu/Z, 0, [(0, 0, 0)]\nv/A, 0, [(0, 0, 1)]\n)\nlone\n(\nw/Z, 0, [(0, 2, 1)]\n)\n";
  const designWith = (text) => filesWith({ "t.cap": text, "t.net": NETS })["t.cap"];
  const ROUTE = [
    "2100 2100 metal1 2100 2100 metal2",
    "2100 6300 metal2 2100 2100 metal2",
    "2100 6300 metal2 2100 6300 metal1",
  ];
  const faultsOf = async (lines, rest = "lone\n(\n)\n") => {
    const routes = fileWith(`a\n(\n${lines.join("\n")}\n)\n${rest}`);
    return (await checkInline({ design: designWith(cap("")), routes })).faults.map(({ message }) => message);
  };

  test.each([" -10 -100 300 3e-7", " 10 100 300 1", " -0.5 -5 25 0.00000004 "])(
    "the weights%s change nothing",
    async (weights) => {
      const [plain, weighted] = await Promise.all([cap(""), cap(weights)].map((text) => routeInline(designWith(text))));
      expect([weighted.text, weighted.summary.cost]).toEqual([plain.text, plain.summary.cost]);
    },
  );

  test("a net of one pin is listed, and must be", async () => {
    expect((await routeInline(designWith(cap("")))).text).toContain("lone\n(\n)\n");
    expect(await faultsOf(ROUTE)).toEqual([]);
    expect(await faultsOf(ROUTE, "")).toEqual([expect.stringContaining("net lone is not listed")]);
  });

  test.each([
    ["2100 2100 metal3 2100 2100 metal1", "not neighbours"],
    ["2100 2100 metal2 2200 2100 metal2", "empty segment"],
    ["2100 2100 metal2 6300 2100 metal2", "direction"],
    ["2100 2100 metal1 6300 2100 metal1", "metal1"],
  ])("%s is a fault, as the evaluator aborts on it", async (line, fault) => {
    expect(await faultsOf([...ROUTE, line])).toEqual([expect.stringContaining(fault)]);
  });
});
