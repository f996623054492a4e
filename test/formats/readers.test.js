import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { expect, test } from "vitest";
import { InputError } from "../../dist/design/input-error.js";
import { netName } from "../../dist/design/netlist.js";
import { readDesign } from "../../dist/formats/ispd-design-reader.js";
import { readRoutes } from "../../dist/formats/ispd-routes-reader.js";
import { check } from "../../dist/index.js";
import { fileWith, newFolder } from "../support/files.js";
import { routeInline } from "../support/inline.js";

const DESIGN = `grid 3 2 2
vertical capacity 0 4
horizontal capacity 6 0
minimum width 1 1
minimum spacing 1 1
via spacing 1 1
-15 -7 10 5
num net 2
größe[0] 40 2 1
-15 -7 1
14 2 2
b -3 1 2
0 0 1
1
1 0 1 0 0 1 2
`;
const ROUTES = "größe[0] 40 3\n(-10,-5,1)-(10,-5,1)\n(10,-5,1)-(10,-5,2)\n(10,-5,2)-(10,0,2)\n!\n";

async function contentOf(bytes) {
  const { grid, nets } = await readDesign(fileWith(bytes));
  const list = (array, length) => [...array.subarray(0, length)];
  const names = [netName(nets, 0), netName(nets, 1)];
  return {
    capacity: [...grid.capacity],
    names,
    ids: [...nets.id],
    tiles: list(nets.accessTile, 3),
    layers: list(nets.accessLayer, 3),
  };
}

test("a design is read into tiles, and an adjustment replaces a capacity", async () => {
  expect(await contentOf(DESIGN)).toEqual({
    capacity: [2, 6, 0, 6, 6, 0, ...Array(12).fill(0), 4, 0, 4, 0, 4, 0],
    names: ["größe[0]", "b"],
    ids: [40, -3],
    tiles: [0, 0x10002, 0x10001],
    layers: [0, 1, 0],
  });
});

test.each([
  ["CRLF", (text) => text.replaceAll("\n", "\r\n")],
  ["bare carriage returns", (text) => text.replaceAll("\n", "\r")],
  ["tabs and blank lines", (text) => `\n${text.replaceAll(" ", " \t").replaceAll("\n", " \n\n\t")}`],
  ["no last newline", (text) => text.trimEnd()],
  ["capitals", (text) => text.replace("grid", "GRID").replace("num net", "Num Net")],
  ["a byte-order mark", (text) => `\ufeff${text}`],
  ["UTF-16", (text) => Buffer.from(`\ufeff${text}`, "utf16le")],
  ["big-endian UTF-16, gzipped", (text) => gzipSync(Buffer.from(`\ufeff${text}`, "utf16le").swap16())],
  ["a line across two chunks", (text) => "\n".repeat(2 ** 20 - 30) + text],
])("files with %s read the same", async (_, vary) => {
  expect(await contentOf(vary(DESIGN))).toEqual(await contentOf(DESIGN));
  expect(await check({ design: fileWith(DESIGN), routes: fileWith(vary(ROUTES)), threads: 1 })).toMatchObject({
    legal: true,
    wire: 3,
    vias: 1,
  });
});

test("a result keeps names and ids, and lies at tile centres from a negative origin", async () => {
  const { text } = await routeInline(fileWith(DESIGN));
  expect(text.split("\n").sort()).toEqual(ROUTES.split("\n").sort());
});

test.each([
  ["grid 3 2 2", "grid 3 0 2", ":1: the grid's height must be from 1 to 32767, not 0"],
  ["grid 3 2 2", "grid 30000 30000 2", ":1: tiles times layers must be at most"],
  ["grid 3 2 2", "VERSION 5.8 ;", ':1: expected "grid", found "VERSION 5.8 ;"'],
  [
    "capacity 0 4",
    "capacity 0",
    ":2: expected a whole number for layer 2's vertical capacity, found the end of the line",
  ],
  ["capacity 6 0", "capacity 6 0 6", ':3: expected the end of the line, found "6"'],
  ["14 2 2", "14.5 2 2", `:11: expected a whole number for a pin's x, found "14.5 2 2"`],
  ["14 2 2", "14-2 2", ":11: expected a whole number for a pin's x"],
  ["14 2 2", "15 2 2", ":11: pin (15,2) of net größe[0] is outside the grid"],
  ["14 2 2", "14 2 3", ":11: a pin's layer must be from 1 to 2, not 3"],
  ["b -3", "größe[0] -3", ":12: a second net is named größe[0]"],
  ["num net 2", "num net 1", ":12: expected a whole number for the count of capacity adjustments that follows 1 nets"],
  ["num net 2", "num net 3", ":14: expected a whole number for the net's id"],
  ["1 0 1 0 0 1 2", "2 0 1 0 0 1 2", ":15: a capacity adjustment must name two neighbouring tiles"],
  ["1 0 1 0 0 1 2\n", "", ":14: the file ends before capacity adjustment 1 of 1"],
  ["0 1 2\n", "0 1 2\nmore\n", ":16: expected the end of the file"],
])("a design with %j as %j is refused at its line", async (from, to, message) => {
  await expect(readDesign(fileWith(DESIGN.replace(from, to), "bad.gr"))).rejects.toThrow(`bad.gr${message}`);
});

test.each([
  ["!\n", "", ':4: the file ends before the "!" that closes net größe[0]'],
  ["40 3", "40 4", ":5: net größe[0] announces 4 segments and lists 3"],
  ["-(10,0,2)", "(10,0,2)", ':4: expected "-"'],
])("a result with %j as %j is refused at its line", async (from, to, message) => {
  const design = await readDesign(fileWith(DESIGN));
  await expect(readRoutes(fileWith(ROUTES.replace(from, to), "bad"), design, () => {})).rejects.toThrow(
    `bad${message}`,
  );
});

test.each([
  ["an empty file", () => fileWith(""), /:1: the file ends before "grid"/],
  ["a missing file", () => `${newFolder()}/none`, /none: cannot read: no such file/],
  ["a folder", newFolder, /cannot read: illegal operation on a directory/],
  ["half a gzip file", () => fileWith(gzipSync(DESIGN).subarray(0, 60)), /damaged .*gzip/],
])("%s is refused", (_, path, message) => expect(readDesign(path())).rejects.toThrow(message));

test("a damaged file gives a result or a clear error, never anything else", async () => {
  const design = await readDesign(fileWith(DESIGN));
  const readers = fc.constantFrom([DESIGN, readDesign], [ROUTES, (path) => readRoutes(path, design, () => {})]);
  const insertion = fc.constantFrom("", "\n", " ", "-", "0", "99999999999999999999", "\0", "!", "(", "é");
  const property = fc.asyncProperty(
    readers,
    fc.nat(),
    fc.nat(6),
    insertion,
    async ([text, read], place, removed, inserted) => {
      const at = place % text.length;
      await read(fileWith(text.slice(0, at) + inserted + text.slice(at + removed))).catch((error) => {
        expect(error).toBeInstanceOf(InputError);
        expect(error.message).toMatch(/input:\d+: /);
      });
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 600 });
});
