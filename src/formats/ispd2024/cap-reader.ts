import type { Warnings } from "../../base/warnings.js";
import { evenBorders } from "../../design/borders.js";
import type { ContestWeights } from "../../design/design.js";
import { createGrid, type Grid, gridEdge, HORIZONTAL, planarEdge, shapeInTracks, VERTICAL } from "../../design/grid.js";
import { MAX_COORDINATE, MAX_LAYERS, MAX_SIDE, MAX_TRACKS } from "../../design/limits.js";
import type { Scanner } from "../text/scanner.js";

const MAX_COST = 1e12;
const TIMING_WEIGHTS = 4;

/** Layout units are tiles in this format; the edges' lengths matter to the cost alone. */
export function readCap(scanner: Scanner, warnings: Warnings): { grid: Grid; contestWeights: ContestWeights } {
  const layers = scanner.integerIn("the number of layers", 1, MAX_LAYERS);
  const width = scanner.integerIn("the grid's width", 1, MAX_SIDE);
  const height = scanner.integerIn("the grid's height", 1, MAX_SIDE);
  scanner.requireRoomFor({ width, height, layers });
  scanner.endLine();

  // As for the contest's evaluator, these numbers may be spread over lines in any way.
  const next = (what: string, most: number): number => {
    scanner.requireLine(what);
    return scanner.decimalIn(what, 0, most);
  };
  const contestWeights = {
    wire: next("the unit wire cost", MAX_COST),
    via: next("the unit via cost", MAX_COST),
    overflow: Float64Array.from({ length: layers }, () => next("a layer's overflow weight", MAX_COST)),
  };
  skipTimingWeights(scanner, width + height - 2);
  const layerNames: string[] = [];
  const directions: number[] = [];
  const shape = shapeInTracks([evenBorders(0, 1, width), evenBorders(0, 1, height)], layers);
  const grid = createGrid({ ...shape, layerNames, directions }, { isFractional: true });
  readEdgeLengths(scanner, grid, warnings);

  for (let layer = 0; layer < layers; layer++) {
    scanner.requireLine(`layer ${layer + 1} of ${layers}`);
    layerNames.push(scanner.text("a layer's name"));
    directions.push(scanner.integerIn("the layer's direction", HORIZONTAL, VERTICAL));
    scanner.decimal("the layer's minimum length");
    scanner.endLine();
    readCapacities(scanner, grid, layer, directions[layer]);
  }
  if (scanner.nextLine()) scanner.failExpecting(`the end of the file after ${layers} layers`);
  return { grid, contestWeights };
}

/** The final files of ISPD 2025 end the line with the weights of worst slack, total slack, power and overflow in its score. */
function skipTimingWeights(scanner: Scanner, edgeLengths: number): void {
  const words = wordsLeftOnLine(scanner);
  if (words.length !== TIMING_WEIGHTS) return;
  if (edgeLengths === TIMING_WEIGHTS && words.every((word) => /^\d+$/.test(word))) return;
  for (const _ of words) scanner.decimal("a weight of the score");
}

function wordsLeftOnLine(scanner: Scanner): string[] {
  return scanner.peekLine().replace(/#.*/, "").trim().split(/\s+/);
}

/** Some files give a length for each tile, the last too. That shows where each direction has a line of its own. */
function readEdgeLengths(scanner: Scanner, { edgeLength }: Grid, warnings: Warnings): void {
  for (const lengths of edgeLength) {
    const startsLine = scanner.atLineEnd() && scanner.nextLine();
    const words = startsLine ? wordsLeftOnLine(scanner) : [];
    const isBothDirections =
      lengths === edgeLength[HORIZONTAL] && words.length === lengths.length + edgeLength[VERTICAL].length;
    for (let at = 0; at < lengths.length; at++) {
      scanner.requireLine("an edge's length");
      lengths[at] = scanner.decimalIn("an edge's length", 0, MAX_COORDINATE);
    }
    if (words.length !== lengths.length + 1 || isBothDirections || lengths.length === 0) continue;
    scanner.decimal("an edge's length");
    warnings.add(
      "spare edge lengths",
      `${scanner.place()}: there is one edge length too many, and the last is dropped`,
    );
  }
  if (!scanner.atLineEnd() && edgeLength[VERTICAL].length > 0) scanner.endLine();
}

function readCapacities(scanner: Scanner, grid: Grid, layer: number, direction: number): void {
  const stride = direction === HORIZONTAL ? 1 : grid.height;
  for (let y = 0; y < grid.height; y++) {
    if (!scanner.nextLine()) scanner.failAtEnd(`row ${y + 1} of layer ${layer + 1}`);
    let edge = gridEdge(grid, layer, planarEdge(grid, direction, 0, y));
    for (let x = 0; x < grid.width; x++, edge += stride)
      grid.capacity[edge] = scanner.decimalIn("a capacity", 0, MAX_TRACKS);
    scanner.endLine();
  }
}
