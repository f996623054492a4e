// Whether a design can be routed here. Readers ask as soon as a header gives a size, before they allocate.

import { totalmem } from "node:os";
import { groupLimits } from "../base/control-groups.js";
import { graphHeapBytes, MOST_GRAPH_BYTES } from "./heap-needs.js";
import { MAX_NETS, MAX_NODES, MAX_PINS, MAX_SIDE } from "./limits.js";

export interface Size {
  readonly width?: number;
  readonly height?: number;
  readonly layers?: number;
  /** The most layers that carry wires in one direction. Default: half of them. */
  readonly slots?: number;
  readonly isLayout?: boolean;
  readonly cells?: number;
  readonly nets?: number;
  readonly pins?: number;
}

/** Beside the graph's heap, the least that routing takes, so that only a design that cannot fit is refused. */
const BYTES_PER = { node: 4, cell: 50, net: 150, pin: 20 };

/** Why a design of this size cannot be routed here, and what could; nothing if it may be. */
export function sizeProblem(size: Size, memory: number = machineMemory()): string | undefined {
  const { width = 1, height = 1, layers = 1, nets = 0, pins = 0 } = size;
  if (Math.max(width, height) > MAX_SIDE)
    return `a grid of ${width} by ${height} has more than ${MAX_SIDE} GCells a side`;
  if (nets > MAX_NETS) return `a design may have at most ${MAX_NETS} nets`;
  if (pins > MAX_PINS) return `a design may have at most ${MAX_PINS} pins`;
  const shortage = shortageOf(size, memory);
  if (!shortage) return undefined;
  const grid = size.width === undefined ? "a design" : `a grid of ${width} by ${height} by ${layers}`;
  const subject = nets > 0 ? `${grid} with ${nets} nets` : grid;
  return `${subject} is too large: ${shortage}; ${largestThatFits(size, memory)}`;
}

function shortageOf(size: Size, memory: number): string | undefined {
  const { width = 1, height = 1, layers = 1, cells = 0, nets = 0, pins = 0 } = size;
  const { slots = Math.max(1, layers >> 1), isLayout } = size;
  const nodes = width * height * layers;
  if (nodes > MAX_NODES) return `GCells times layers must be at most ${MAX_NODES}`;
  const graph = graphHeapBytes({ tiles: width * height, slots, nets, isLayout });
  if (graph > MOST_GRAPH_BYTES)
    return `its routing graph needs ${gibibytes(graph)}, and may take ${gibibytes(MOST_GRAPH_BYTES)}`;
  const all = graph + nodes * BYTES_PER.node + cells * BYTES_PER.cell + nets * BYTES_PER.net + pins * BYTES_PER.pin;
  return all > memory ? `it needs at least ${gibibytes(all)} of memory, and there is ${gibibytes(memory)}` : undefined;
}

/** Shrinks the design, at the same shape and the same number of nets per tile. */
function largestThatFits(size: Size, memory: number): string {
  const scaled = (side: number): Size => {
    const [width, height] = [size.width, size.height].map((tiles) => tiles && Math.ceil(tiles * side));
    const [cells, nets, pins] = [size.cells, size.nets, size.pins].map((count = 0) => Math.floor(count * side * side));
    return { ...size, width, height, cells, nets, pins };
  };
  let [fits, fails] = [0, 1];
  while (fails - fits > 1 / MAX_NETS) {
    const middle = (fits + fails) / 2;
    if (shortageOf(scaled(middle), memory)) fails = middle;
    else fits = middle;
  }
  const { width, height, cells, nets, pins } = scaled(fits);
  const counts = Object.entries({ cells, nets, pins }).flatMap(([name, count]) => (count ? `${count} ${name}` : []));
  const grid = width === undefined ? [] : [`${width} by ${height} GCells`];
  return `${[...grid, ...counts].join(" and ")} would fit`;
}

/** A container's or a scheduler's limit counts, where there is one. */
export function machineMemory(): number {
  return Math.min(totalmem(), groupLimits().bytes);
}

function gibibytes(bytes: number): string {
  return `${(bytes / 2 ** 30).toFixed(2)} GiB`;
}
