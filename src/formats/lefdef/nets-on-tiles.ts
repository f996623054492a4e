import { Room } from "../../base/columns.js";
import { DisjointSets } from "../../base/disjoint-sets.js";
import { InputError } from "../../base/input-error.js";
import { Box } from "../../design/box.js";
import type { GridShape } from "../../design/grid.js";
import { MAX_WIRE_WIDTH } from "../../design/limits.js";
import { ALREADY_WIRED, hasTrait, type Netlist, netName, SUPPLY } from "../../design/netlist.js";
import { NetlistBuilder } from "../../design/netlist-builder.js";
import type { Shape } from "../../design/shapes.js";
import { createWireRules, type WireRules } from "../../design/wire-rules.js";
import { refuseRepeatedNets } from "../net-checks.js";
import type { Reading } from "../reading.js";
import { THIS_THREAD } from "../reading-tasks.js";
import { tableOf } from "./def-pins.js";
import type { Layout } from "./def-reader.js";
import type { TrackLayer } from "./library.js";
import { findTilesUnder, pointKey } from "./pin-access.js";
import { NETS_PER_RANGE, PinsOnTiles, type PlacedLayout } from "./pins-on-tiles.js";
import { USUAL_RULE, type WireSizes } from "./technology.js";

const ROUNDING_SLACK = 1e-9;

export async function putNetsOnTiles(
  layout: Layout,
  grid: GridShape,
  layers: readonly TrackLayer[],
  reading: Reading,
): Promise<{ nets: Netlist; rules: WireRules }> {
  const { tokens, technology, components } = layout;
  const { wiring: _, ...defNets } = layout.nets;
  const [path, ioPins] = [tokens.scanner.path, tableOf(layout.ioPins)];
  const placed = { path, technology: technology.pack(), components, ioPins, nets: defNets, grid, layers };
  const nets = await placeAll(placed, reading);
  markWiredNets(layout, placed, nets, reading);
  refuseRepeatedNets(tokens, nets, defNets.lines.values);
  const inUse = renumberRules(nets).map((rule) => tracksTaken(technology.rules[rule], layers));
  return { nets, rules: createWireRules(inUse, grid.layers) };
}

async function placeAll(layout: PlacedLayout, reading: Reading): Promise<Netlist> {
  const { count } = layout.nets.names;
  const ranges = Math.ceil(count / NETS_PER_RANGE);
  const threads = ranges >= reading.slicing.fewestSlices ? reading.threads : THIS_THREAD;
  const builder = new NetlistBuilder(new Room(count));
  for (const part of await threads.map("placeNets", layout, ranges)) {
    if ("error" in part) throw new InputError(part.error);
    builder.append(part.nets);
    reading.warnings.addAll(part.warnings);
  }
  return builder.nets;
}

/** Numbers the rules in the order in which nets first follow them, and returns their former numbers. */
function renumberRules({ count, rule }: Netlist): number[] {
  const inUse = [USUAL_RULE];
  for (let net = 0; net < count; net++) {
    if (rule[net] === USUAL_RULE) continue;
    if (!inUse.includes(rule[net])) inUse.push(rule[net]);
    rule[net] = inUse.indexOf(rule[net]);
  }
  return inUse;
}

function tracksTaken(sizes: WireSizes, layers: readonly TrackLayer[]): number[] {
  return layers.map((own, layer) => {
    const { width, spacing } = sizes[layer];
    const isUsual = width === own.width && spacing === own.spacing;
    return isUsual
      ? 1
      : Math.min(MAX_WIRE_WIDTH, Math.max(1, Math.ceil((width + spacing) / own.pitch - ROUNDING_SLACK)));
  });
}

function markWiredNets(layout: Layout, placed: PlacedLayout, nets: Netlist, { warnings }: Reading): void {
  const { wiring, pinEnd, lines } = layout.nets;
  const pins = new PinsOnTiles(placed, layout.technology);
  for (const [net, wires] of wiring) {
    if (hasTrait(nets, net, SUPPLY)) continue;
    const groups: (readonly Shape[])[] = wires.map((wire) => [wire]);
    for (let pin = pins.firstPin(net); pin < pinEnd.values[net]; pin++) {
      pins.place(net, pin);
      groups.push(pins.shapes.slice(0, pins.shapeCount).map((shape) => ({ ...shape })));
    }
    if (isOnePiece(groups, placed.grid)) nets.traits[net] |= ALREADY_WIRED;
    else {
      const what = "has wires that do not join its pins, and is routed anew";
      warnings.add(
        "nets that are partly wired",
        `${layout.tokens.place(lines.values[net])}: net ${netName(nets, net)} ${what}`,
      );
    }
  }
}

/** As far as tiles can tell: the parts of one group hang together, and so do groups in one tile, a layer apart at most. */
function isOnePiece(groups: readonly (readonly Shape[])[], grid: GridShape): boolean {
  const pieces = new DisjointSets();
  pieces.reset(groups.length);
  const groupAt = new Map<number, number>();
  const tiles = new Box();
  let count = groups.length;
  for (const [group, shapes] of groups.entries()) {
    for (const shape of shapes) {
      findTilesUnder(grid, shape, tiles);
      for (let y = tiles.bottom; y <= tiles.top; y++) {
        for (let x = tiles.left; x <= tiles.right; x++) {
          const key = pointKey(grid, x, y, shape.layer);
          for (const near of [key - 1, key, key + 1]) if (pieces.join(groupAt.get(near) ?? group, group)) count--;
          groupAt.set(key, group);
        }
      }
    }
  }
  return count <= 1;
}
