import fc from "fast-check";
import { expect, test } from "vitest";
import { fileWith, SAMPLE } from "../support/files.js";
import { checkInline, routeInline } from "../support/inline.js";
import { blockages, covers, guidesOf, lefDef } from "../support/lefdef.js";

/** Nets from end to end of one row, which has ten tracks on each of m3 and m5. */
const bus = (count, name = "n") =>
  Object.fromEntries(
    Array.from({ length: count }, (_, net) => [
      `${name}${net}`,
      [
        [0, 0],
        [19, 0],
      ],
    ]),
  );
const inRow = (nets) => lefDef({ width: 20, height: 1, nets });
const wireOn = ({ summary }, name) => summary.layers.find((layer) => layer.name === name).wire;

test("wires leave a layer before it is full, and the sooner the more headroom is asked for", async () => {
  const onM5 = [];
  for (const headroom of [0, 0.3, undefined]) onM5.push(wireOn(await routeInline(inRow(bus(10)), { headroom }), "m5"));
  expect(onM5[0]).toBe(0);
  expect(onM5[1]).toBeGreaterThan(0);
  expect(onM5[2]).toBeGreaterThan(onM5[1]);
});

test("the tracks that a cut sets aside count as headroom, so it does not spread the wires twice", async () => {
  const withCut = (cut) => routeInline({ ...inRow(bus(2)), cut });
  expect(wireOn(await withCut([{ share: 0.7 }]), "m5")).toBe(0);
  const scarce = blockages(["m3", 0, 300, 20000, 1000]);
  expect(wireOn(await routeInline(lefDef({ width: 20, height: 1, nets: bus(2), sections: scarce })), "m5")).toBe(38);
});

test("pins take headroom: a wire keeps off the layers over a crowd of them", async () => {
  const local = Array.from({ length: 18 }, (_, column) => [`l${column}`, Array(20).fill([column + 1, 0])]);
  expect(wireOn(await routeInline(inRow(bus(1))), "m5")).toBe(0);
  expect(wireOn(await routeInline(inRow({ ...bus(1), ...Object.fromEntries(local) })), "m5")).toBeGreaterThan(15);
});

test("vias take headroom: a wire keeps off a layer that many stacks pass", async () => {
  const columns = Array.from({ length: 18 }, (_, column) => column + 1);
  const ports = columns.flatMap((column) =>
    Array.from({ length: 20 }, (_, copy) => ({ name: `p${column}_${copy}`, column })),
  );
  const port = ({ name, column }, end, layer) =>
    `- ${name}${end} + NET ${name} + LAYER ${layer} ( 0 0 ) ( 40 40 ) + PLACED ( ${1000 * column + 430} 430 ) N ;`;
  // Pins on m3 and m4 are charged to the layers above, so only the vias between them can weigh on m3.
  const pins = ports.flatMap((each) => [port(each, "a", "m3"), port(each, "b", "m4")]);
  const sections = `PINS ${pins.length} ;\n${pins.join("\n")}\nEND PINS`;
  const design = (more) => lefDef({ width: 20, height: 3, nets: bus(1), sections: more });
  const staysInRow = async (more) => covers(guidesOf((await routeInline(design(more))).text).n0, 10, 0, 3);
  expect(await staysInRow("")).toBe(true);
  expect(await staysInRow(sections)).toBe(false);
});

test("a design that takes every track stays legal", async () => {
  const { summary } = await routeInline(inRow(bus(20)), { headroom: 1 });
  expect(summary).toMatchObject({ legal: true, peakRatio: 1 });
});

test("headroom never adds overflow, and check finds the wire and vias that route reports", async () => {
  const place = fc.tuple(fc.nat(4), fc.nat(4));
  const netLists = fc.array(fc.array(place, { minLength: 2, maxLength: 4 }), { minLength: 20, maxLength: 45 });
  const overflows = new Set();
  await fc.assert(
    fc.asyncProperty(netLists, fc.constantFrom("fast", "default"), async (list, effort) => {
      const nets = Object.fromEntries(list.map((pins, net) => [`n${net}`, pins]));
      const design = { ...lefDef({ nets }), cut: [{ share: 0.7 }] };
      const without = (await routeInline(design, { effort, headroom: 0 })).summary;
      const { summary, output } = await routeInline(design, { effort });
      overflows.add(without.totalOverflow > 0);
      expect(summary.totalOverflow).toBeLessThanOrEqual(without.totalOverflow);
      const { wire, vias } = summary;
      expect(await checkInline({ ...design, routes: output })).toMatchObject({ faultCount: 0, wire, vias });
    }),
    { numRuns: 12, seed: 1 },
  );
  expect(overflows.size).toBe(2);
});

const UPWARD = {
  a: [
    [1, 0],
    [1, 3],
  ],
};

test("a cell's pin gets a patch two layers up, which is no via, and is kept with its net", async () => {
  const design = lefDef({ nets: UPWARD });
  const { summary, text } = await routeInline(design);
  expect(guidesOf(text).a.filter((guide) => guide[4] === 3)).toEqual([
    [1, 0, 1, 0, 3],
    [1, 3, 1, 3, 3],
  ]);
  expect(summary.vias).toBe(2);
  const kept = await routeInline(design, { keep: fileWith(text) });
  expect(kept.summary).toMatchObject({ keptNets: 1, vias: 2 });
  expect(kept.text).toBe(text);
});

test("there is no patch without headroom, or on a layer that is blocked", async () => {
  const patchesOf = async (design, options) =>
    guidesOf((await routeInline(lefDef({ nets: UPWARD, ...design }), options)).text).a.filter(
      (guide) => guide[4] === 3,
    );
  expect(await patchesOf({}, { headroom: 0 })).toEqual([]);
  expect(await patchesOf({ sections: blockages(["m3", 900, 0, 2100, 1100]) })).toEqual([[1, 3, 1, 3, 3]]);
});

test("headroom is a share, and only for DEF", async () => {
  await expect(routeInline(inRow(bus(1)), { headroom: 30 })).rejects.toThrow(/headroom.*0 to 1/);
  await expect(routeInline(SAMPLE, { headroom: 0.5 })).rejects.toThrow("--headroom is only for a DEF file");
});
