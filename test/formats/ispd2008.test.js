import { expect, test } from "vitest";
import { check } from "../../dist/index.js";
import { shared, sharedTest } from "../support/files.js";
import { checkInline, routeInline } from "../support/inline.js";
import { capacityRows, pinsOf, read } from "../support/reading.js";
import { BOXROUTER, ISPD_2008, LABYRINTH, written, writtenWith } from "../support/samples.js";

test("a design is read into tiles, and an adjustment replaces a capacity", async () => {
  const design = await read(written(ISPD_2008));
  expect(pinsOf(design)).toEqual({ "größe[0]": [[[0, 0, 1]], [[2, 1, 2]]], b: [[[1, 1, 1]]] });
  expect([...design.nets.id.subarray(0, 2)]).toEqual([40, -3]);
  expect([capacityRows(design, 1, 0), capacityRows(design, 2, 1)]).toEqual([
    [
      [2, 6],
      [6, 6],
    ],
    [[4, 4, 4]],
  ]);
});

test("a result keeps names and ids, and lies at tile centres from a negative origin", async () => {
  const { text } = await routeInline(written(ISPD_2008));
  expect(text.split("\n").sort()).toEqual(ISPD_2008.files.routes.split("\n").sort());
});

test("a pin on the far border counts as in the last tile, with a warning", async () => {
  const design = await read(writtenWith(ISPD_2008, "a.gr", "14 2 2", "15 3 2"));
  expect(pinsOf(design)["größe[0]"][1]).toEqual([[2, 1, 2]]);
  expect(design.warnings).toEqual([expect.stringMatching(/a.gr:11: pin \(15,3\) .* far border/)]);
});

test.each([
  ["grid 3 2 2", "grid 3 0 2", ":1: the grid's height must be from 1 to 32767, not 0"],
  [
    "capacity 0 4",
    "capacity 0",
    ":2: expected a whole number for layer 2's vertical capacity, found the end of the line",
  ],
  ["capacity 6 0", "capacity 6 0 6", ':3: expected the end of the line, found "6"'],
  ["14 2 2", "14.5 2 2", `:11: expected a whole number for a pin's x, found "14.5 2 2"`],
  ["14 2 2", "14-2 2", ":11: expected a whole number for a pin's x"],
  ["14 2 2", "16 2 2", ":11: pin (16,2) of net größe[0] is outside the grid"],
  ["14 2 2", "14 2", ":11: expected a whole number for a pin's layer"],
  ["b -3 1 2", "b -3 1", ":12: expected a whole number for the net's minimum width"],
  ["14 2 2", "14 2 3", ":11: a pin's layer must be from 1 to 2, not 3"],
  ["b -3", "größe[0] -3", ":12: a second net is named größe[0]"],
  ["num net 2", "num net 1", ":12: expected a whole number for the count of capacity adjustments that follows 1 nets"],
  ["num net 2", "num net 3", ":14: expected a whole number for the net's id"],
  ["1 0 1 0 0 1 2", "2 0 1 0 0 1 2", ":15: a capacity adjustment must name two neighbouring GCells"],
  ["1 0 1 0 0 1 2\n", "", ":14: the file ends before capacity adjustment 1 of 1"],
  ["0 1 2\n", "0 1 2\nmore\n", ":16: expected the end of the file"],
])("a design with %j as %j is refused at its line", async (from, to, message) => {
  await expect(read(writtenWith(ISPD_2008, "a.gr", from, to))).rejects.toThrow(`a.gr${message}`);
});

test.each([
  ["!\n", "", ':4: the file ends before the "!" that closes net größe[0]'],
  ["40 3", "40 4", ":5: net größe[0] announces 4 segments and lists 3"],
  ["-(10,0,2)", "(10,0,2)", ':4: expected "-"'],
])("a result with %j as %j is refused at its line", async (from, to, message) => {
  await expect(checkInline(writtenWith(ISPD_2008, "routes", from, to))).rejects.toThrow(`routes${message}`);
});

test.each([
  ["Labyrinth", LABYRINTH, 1],
  ["BoxRouter's dialect", BOXROUTER, 2],
])("%s has a horizontal layer under a vertical one, and pins on the first", async (_, sample, track) => {
  const design = await read(written(sample));
  expect(pinsOf(design)).toEqual({ net0: [[[0, 0, 1]], [[2, 1, 1]]] });
  expect([capacityRows(design, 1, 0)[0][0], capacityRows(design, 2, 1)[0][0]]).toEqual([3 * track, 2 * track]);
  expect((await checkInline(written(sample))).layers.map(({ demand }) => demand)).toEqual([2 * track, track]);
});

test("a Labyrinth pin one tile past the grid is refused", async () => {
  await expect(read(writtenWith(LABYRINTH, "a.txt", "2 1", "3 1"))).rejects.toThrow(
    "a.txt:7: pin (3,1) of net net0 is outside the grid",
  );
});

sharedTest("BoxRouter's own result for ibm01 is legal, and the two-pin Labyrinth ibm01 routes", async () => {
  const [design, routes] = ["txt", "route"].map((kind) => shared(`data/ispd98/ibm01.boxrouter.${kind}.gz`));
  expect(await check({ design, routes })).toMatchObject({ legal: true, nets: 11507 });
  const { summary } = await routeInline(shared("data/ispd98/ibm01.two-pin.labyrinth.txt.gz"), { effort: "fast" });
  expect(summary).toMatchObject({ legal: true, format: "labyrinth", nets: 13357 });
});
