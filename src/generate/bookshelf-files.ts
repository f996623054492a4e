import { basename } from "node:path";
import { Random } from "../base/random.js";
import type { Box } from "../design/box.js";
import { HORIZONTAL, VERTICAL } from "../design/grid.js";
import { type Drawing, type GeneratedFile, pathBeside } from "./drawing.js";
import { capacitiesIn } from "./layer-stack.js";
import type { Tile } from "./net-maker.js";

/** Each tile holds this many rows, and one cell in each. */
const ROWS_PER_TILE = 3;
const ROW_HEIGHT = 12;
const TILE_SIZE = ROWS_PER_TILE * ROW_HEIGHT;
const CELL_WIDTH = 24;

export function bookshelfFiles(path: string, drawing: Drawing): GeneratedFile[] {
  const cells = new Cells(drawing);
  const parts = {
    nodes: nodeLines(cells),
    nets: netLines(drawing, cells),
    wts: ["UCLA wts 1.0"],
    pl: placementLines(cells),
    scl: rowLines(drawing),
    shapes: ["shapes 1.0", "NumNonRectangularNodes : 0"],
    route: routeLines(drawing),
  };
  const files = Object.entries(parts).map(([extension, lines]) => ({ path: pathBeside(path, extension), lines }));
  const list = `RowBasedPlacement : ${files.map((file) => basename(file.path)).join(" ")}`;
  return [{ path, lines: [Buffer.from(list).toString("latin1")] }, ...files];
}

/** The cells outside the macros. Their numbers say nothing of their places, as after a real placement. */
class Cells {
  readonly macros: readonly Box[];
  /** By a cell's number, its tile times ROWS_PER_TILE plus its row there; and the other way round. */
  readonly siteOf: Int32Array;
  readonly cellAt: Int32Array;
  readonly width: number;

  constructor({ plan, seed }: Drawing) {
    const random = new Random(seed);
    this.macros = plan.macros;
    this.width = plan.width;
    this.cellAt = new Int32Array(ROWS_PER_TILE * plan.width * plan.height);
    const sites = this.cellAt
      .map((_, site) => site)
      .filter((site) => !plan.macroOver(this.tileOf(site).x, this.tileOf(site).y));
    for (let cell = sites.length - 1; cell >= 0; cell--) {
      const other = random.below(cell + 1);
      [sites[cell], sites[other]] = [sites[other], sites[cell]];
      this.cellAt[sites[cell]] = cell;
    }
    this.siteOf = sites;
  }

  tileOf(site: number): Tile {
    const tile = Math.floor(site / ROWS_PER_TILE);
    return { x: tile % this.width, y: Math.floor(tile / this.width) };
  }
}

/** A macro stops just short of its tiles' outer borders, which would otherwise count as blocked. */
function macroSide(tiles: number): number {
  return tiles * TILE_SIZE - 2;
}

function* nodeLines({ siteOf, macros }: Cells): Generator<string> {
  yield* ["UCLA nodes 1.0", `NumNodes : ${siteOf.length + macros.length}`, `NumTerminals : ${macros.length}`];
  for (const cell of siteOf.keys()) yield `  o${cell} ${CELL_WIDTH} ${ROW_HEIGHT}`;
  for (const [index, { width, height }] of macros.entries())
    yield `  m${index} ${macroSide(width)} ${macroSide(height)} terminal`;
}

function* placementLines(cells: Cells): Generator<string> {
  yield "UCLA pl 1.0";
  for (const [cell, site] of cells.siteOf.entries()) {
    const { x, y } = cells.tileOf(site);
    const row = y * ROWS_PER_TILE + (site % ROWS_PER_TILE);
    yield `  o${cell} ${x * TILE_SIZE + (TILE_SIZE - CELL_WIDTH) / 2} ${row * ROW_HEIGHT} : ${row % 2 === 0 ? "N" : "FS"}`;
  }
  for (const [index, { left, bottom }] of cells.macros.entries())
    yield `  m${index} ${left * TILE_SIZE + 1} ${bottom * TILE_SIZE + 1} : N /FIXED`;
}

function* netLines({ plan, nets, netCount, pinCount, seed }: Drawing, cells: Cells): Generator<string> {
  const random = new Random(seed + 1);
  const numberOf = new Map(plan.macros.map((macro, index) => [macro, index]));
  const pinLine = ({ x, y }: Tile, direction: string): string => {
    const macro = plan.macroOver(x, y);
    const node = macro
      ? `m${numberOf.get(macro)}`
      : `o${cells.cellAt[(y * plan.width + x) * ROWS_PER_TILE + random.below(ROWS_PER_TILE)]}`;
    const across = macro ? (x - (macro.left + macro.right) / 2) * TILE_SIZE : (random.fraction() - 0.5) * CELL_WIDTH;
    const up = macro ? (y - (macro.bottom + macro.top) / 2) * TILE_SIZE : (random.fraction() - 0.5) * (ROW_HEIGHT - 2);
    return `  ${node} ${direction} : ${across.toFixed(4)} ${up.toFixed(4)}`;
  };
  yield* ["UCLA nets 1.0", `NumNets : ${netCount}`, `NumPins : ${pinCount}`];
  let net = 0;
  for (const pins of nets()) {
    yield `NetDegree : ${pins.length} n${net++}`;
    for (const [at, pin] of pins.entries()) yield pinLine(pin, at === 0 ? "O" : "I");
  }
}

function* rowLines({ plan }: Drawing): Generator<string> {
  yield* ["UCLA scl 1.0", `NumRows : ${plan.height * ROWS_PER_TILE}`];
  for (let row = 0; row < plan.height * ROWS_PER_TILE; row++) {
    yield* [
      "CoreRow Horizontal",
      `  Coordinate : ${row * ROW_HEIGHT}`,
      `  Height : ${ROW_HEIGHT}`,
      "  Sitewidth : 1",
      "  Sitespacing : 1",
    ];
    yield* ["  Siteorient : N", "  Sitesymmetry : Y", `  SubrowOrigin : 0 NumSites : ${plan.width * TILE_SIZE}`, "End"];
  }
}

function* routeLines({ plan, stack }: Drawing): Generator<string> {
  const blocked = stack.flatMap(({ overMacros }, layer) => (overMacros < 1 ? [layer + 1] : []));
  yield* ["route 1.0", `Grid : ${plan.width} ${plan.height} ${stack.length}`];
  yield* [
    `VerticalCapacity : ${capacitiesIn(stack, VERTICAL)}`,
    `HorizontalCapacity : ${capacitiesIn(stack, HORIZONTAL)}`,
  ];
  for (const rule of ["MinWireWidth", "MinWireSpacing", "ViaSpacing"]) yield `${rule} :${" 1".repeat(stack.length)}`;
  yield* ["GridOrigin : 0 0", `TileSize : ${TILE_SIZE} ${TILE_SIZE}`, `BlockagePorosity : ${stack[0].overMacros}`];
  yield* ["NumNiTerminals : 0", `NumBlockageNodes : ${plan.macros.length}`];
  for (const index of plan.macros.keys()) yield `  m${index} ${blocked.length} ${blocked.join(" ")}`;
}
