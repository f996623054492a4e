import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { gridEdge, planarEdge, tileX, tileY } from "../../src/design/grid.ts";
import { netName, POOR_ACCESS } from "../../src/design/netlist.ts";
import { readDesign } from "../../src/formats/read-design.ts";
import { Reading } from "../../src/formats/reading.ts";
import { newFolder } from "./files.js";

/** `options` may be just the design's path. */
export async function read(options, slicing) {
  const reading = new Reading(typeof options === "string" ? { design: options } : options);
  if (slicing) reading.slicing = slicing;
  return { ...(await readDesign(reading)), warnings: reading.warnings.list() };
}

/** Per net's name, its pins, each a list of [column, row, layer from 1] access points. */
export function pinsOf({ nets }, { withPoor = true } = {}) {
  const range = (from, to) => Array.from({ length: to - from }, (_, at) => from + at);
  const pointsOf = (pin) =>
    range(nets.accessStart[pin], nets.accessStart[pin + 1])
      .filter((point) => withPoor || !(nets.accessFlags[point] & POOR_ACCESS))
      .map((point) => [tileX(nets.accessTile[point]), tileY(nets.accessTile[point]), nets.accessLayer[point] + 1]);
  return Object.fromEntries(
    range(0, nets.count).map((net) => [
      netName(nets, net),
      range(nets.pinStart[net], nets.pinStart[net + 1]).map(pointsOf),
    ]),
  );
}

/** The capacities of a layer, from 1, in rows from the bottom: of the edges that leave each tile in a direction. */
export function capacityRows({ grid }, layer, direction = grid.directions[layer - 1]) {
  const at = (x, y) => grid.capacity[gridEdge(grid, layer - 1, planarEdge(grid, direction, x, y))];
  const length = (tiles, axis) => ({ length: tiles - (direction === axis ? 1 : 0) });
  return Array.from(length(grid.height, 1), (_, y) => Array.from(length(grid.width, 0), (_, x) => at(x, y)));
}

/** All that routing depends on. */
export const contentOf = (design) => ({
  pins: pinsOf(design),
  capacity: [...design.grid.capacity],
  borders: design.grid.borders.map((borders) => [...borders]),
  blocked: [...(design.grid.blockedLayers ?? [])],
  demands: [...design.nets.rule.subarray(0, design.nets.count)].map(
    (rule) => design.rules[rule * design.grid.layers + 1],
  ),
  scores: [design.placement?.hpwl, design.contestWeights],
});

/** Writes files into a new folder whose name has a space, and returns their paths by name. */
export function filesWith(contents) {
  const folder = newFolder("a folder ");
  const write = ([name, content]) => {
    writeFileSync(join(folder, name), content);
    return [name, join(folder, name)];
  };
  return Object.fromEntries(Object.entries(contents).map(write));
}

export const textAt = (path) => readFileSync(path, "utf8");

/** The ways in which a clean text file arrives. */
export const VARIANTS = [
  ["CRLF", (text) => text.replaceAll("\n", "\r\n")],
  ["bare carriage returns", (text) => text.replaceAll("\n", "\r")],
  ["tabs and blank lines", (text) => `\n${text.replaceAll(" ", " \t").replaceAll("\n", " \n\n\t")}`],
  ["comments", (text) => `# first\n${text.replaceAll("\n", ' # a note; with "marks\n#\n')}`],
  ["no last newline", (text) => text.trimEnd()],
  ["a byte-order mark", (text) => `\ufeff${text}`],
  ["UTF-16", (text) => Buffer.from(`\ufeff${text}`, "utf16le")],
  ["UTF-16 without a mark", (text) => Buffer.from(text, "utf16le")],
  ["gzip", (text) => gzipSync(text)],
  ["big-endian UTF-16, gzipped", (text) => gzipSync(Buffer.from(`\ufeff${text}`, "utf16le").swap16())],
  ["a line across two chunks", (text) => "\n".repeat(2 ** 20 - 30) + text],
];
