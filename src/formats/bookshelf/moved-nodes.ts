// A design whose nodes move after its files are read.
import { sharedBytes, sharedInts } from "../../base/arrays.js";
import { InputError } from "../../base/input-error.js";
import type { Warnings } from "../../base/warnings.js";
import { isOutside, nearestTile } from "../../design/borders.js";
import { type GridShape, packTile } from "../../design/grid.js";
import type { Netlist } from "../../design/netlist.js";
import type { Rectangle } from "../../design/shapes.js";
import { warnOfPinOutside } from "../net-checks.js";
import type { MovableCells } from "../reading.js";
import type { Nodes } from "./nodes.js";

/** As in `NetNotes`. */
export interface PinLinks {
  readonly pinNodes: number[];
  readonly pinOffsets: number[];
}

export interface PlacedNets {
  readonly nets: Netlist;
  readonly hpwl: number;
}

/** A node's `.shapes` are in the layout's coordinates, and move with it. */
export function nodeMover(
  nodes: Nodes,
  shapes: readonly [node: number, Rectangle[]][],
): Pick<MovableCells, "move" | "requireOrientation"> {
  const shapesOfNode = new Map(shapes);
  const requireOrientation = (node: number, orientation: number): void => {
    if (shapesOfNode.has(node) && orientation !== nodes.orientation(node))
      throw new InputError(`node ${nodes.nameOf(node)} has shapes of its own, and cannot be turned`);
  };
  const move: MovableCells["move"] = (node, left, bottom, orientation = nodes.orientation(node)) => {
    const rectangles = shapesOfNode.get(node);
    if (rectangles) {
      const before = nodes.outline(node);
      const [across, up] = [left - before.left, bottom - before.bottom];
      for (const [at, own] of rectangles.entries())
        rectangles[at] = {
          left: own.left + across,
          bottom: own.bottom + up,
          right: own.right + across,
          top: own.top + up,
        };
    }
    nodes.place(node, left, bottom, orientation);
  };
  return { move, requireOrientation };
}

/** A copy of the nets, with each pin where its node is now, and no traits. */
export function placePins(
  nets: Netlist,
  nodes: Nodes,
  { pinNodes, pinOffsets }: PinLinks,
  grid: GridShape,
  warnings: Warnings,
): PlacedNets {
  const [columns, rows] = grid.borders;
  const accessTile = sharedInts(pinNodes.length);
  const accessLayer = sharedBytes(pinNodes.length);
  let hpwl = 0;
  for (let net = 0; net < nets.count; net++) {
    let [left, bottom, right, top] = [Infinity, Infinity, -Infinity, -Infinity];
    for (let pin = nets.pinStart[net]; pin < nets.pinStart[net + 1]; pin++) {
      const node = pinNodes[pin];
      const x = nodes.pinX(node, pinOffsets[2 * pin], pinOffsets[2 * pin + 1]);
      const y = nodes.pinY(node, pinOffsets[2 * pin], pinOffsets[2 * pin + 1]);
      if (isOutside(columns, x) || isOutside(rows, y))
        warnOfPinOutside(warnings, `node ${nodes.nameOf(node)}`, `pin (${x},${y})`);
      accessTile[pin] = packTile(nearestTile(columns, x), nearestTile(rows, y));
      accessLayer[pin] = nodes.pinLayer(node);
      left = Math.min(left, x);
      bottom = Math.min(bottom, y);
      right = Math.max(right, x);
      top = Math.max(top, y);
    }
    hpwl += Math.max(0, right - left + top - bottom);
  }
  return { nets: { ...nets, accessTile, accessLayer, traits: sharedInts(nets.count + 1) }, hpwl };
}
