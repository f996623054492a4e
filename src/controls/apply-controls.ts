import { sharedCopy } from "../base/arrays.js";
import { InputError } from "../base/input-error.js";
import type { Warnings } from "../base/warnings.js";
import {
  type Design,
  isWithin,
  type LayerRange,
  layersIn,
  type OwnTrack,
  rangeOf,
  wireDemand,
} from "../design/design.js";
import {
  fillCapacity,
  type Grid,
  gridEdge,
  HORIZONTAL,
  hasCapacity,
  layerName,
  planarEdge,
  VERTICAL,
} from "../design/grid.js";
import { hasTrait, SKIPPED } from "../design/netlist.js";
import type { Shape } from "../design/shapes.js";
import type { DesignOptions } from "../options/design-options.js";
import { cutCapacity } from "./capacity-cuts.js";
import { chooseRanges, isInSomeRange } from "./layer-ranges.js";
import { clearHalos } from "./macro-halo.js";
import { markNets } from "./net-choices.js";

export interface DesignAsRead {
  readonly design: Design;
  readonly macroObstructions?: readonly Shape[];
  /** No cut or halo takes those from their nets. */
  readonly ownTracks?: readonly OwnTrack[];
}

/** Changes a design as read into the one that the options ask for. Its arrays are changed in place. */
export function applyControls(
  { design: asRead, macroObstructions = [], ownTracks = [] }: DesignAsRead,
  options: DesignOptions,
  warnings: Warnings,
): Design {
  const { grid } = asRead;
  const design = { ...asRead, ranges: chooseRanges(grid, asRead.ranges[0], options) };
  for (const range of design.ranges) requireUsable(design, range, asRead.ranges[0]);
  markNets(design, options, warnings);
  // Under the contest's cost, vias take capacity outside the ranges too.
  for (let layer = 0; layer < (design.contestWeights ? 1 : grid.layers); layer++) {
    // Memory that is never written costs nothing.
    for (const direction of isInSomeRange(design.ranges, layer) ? [] : [HORIZONTAL, VERTICAL])
      if (hasCapacity(grid, layer, direction)) fillCapacity(grid, layer, direction, 0);
  }
  const isCut = design.scale && (options.cut?.length || options.macroHalo);
  const uncutCapacity = isCut ? sharedCopy(grid.capacity) : undefined;
  if (options.cut) cutCapacity(grid, options.cut, warnings);
  if (options.macroHalo) {
    if (macroObstructions.length > 0) clearHalos(design, macroObstructions, options.macroHalo);
    else warnings.add("halos", "no macro obstructs a layer, so the halo changes nothing");
  }
  for (const capacity of uncutCapacity ? [grid.capacity, uncutCapacity] : [grid.capacity])
    giveOwnTracksBack(design, ownTracks, capacity);
  return uncutCapacity ? { ...design, uncutCapacity } : design;
}

/** Each net gets one wire's demand on an edge, however many of its pieces lie there. */
function giveOwnTracksBack(design: Design, ownTracks: readonly OwnTrack[], capacity: Grid["capacity"]): void {
  const { grid, nets } = design;
  const lastNetOn = new Map<number, number>();
  for (const { net, x, y, layer, edges } of ownTracks) {
    if (hasTrait(nets, net, SKIPPED) || !isWithin(rangeOf(design, net), layer)) continue;
    const first = gridEdge(grid, layer, planarEdge(grid, grid.directions?.[layer] ?? HORIZONTAL, x, y));
    for (let edge = first; edge < first + edges; edge++) {
      if (lastNetOn.get(edge) !== net) capacity[edge] += wireDemand(design, net, layer);
      lastNetOn.set(edge, net);
    }
  }
}

function requireUsable({ grid, contestWeights }: Design, range: LayerRange, usual: LayerRange): void {
  const name = `the range from ${layerName(grid, range.low)} to ${layerName(grid, range.high)}`;
  if (contestWeights && isWithin(range, 0))
    throw new InputError(`${name} holds the first layer, which carries no wire`);
  for (const direction of [HORIZONTAL, VERTICAL]) {
    const serves = (layer: number): boolean =>
      grid.directions ? grid.directions[layer] === direction : hasCapacity(grid, layer, direction);
    // Where layers have no fixed direction and the design lacks one altogether, its wires overflow instead.
    const isNeeded = grid.directions || (range !== usual && layersIn(usual).some(serves));
    if (isNeeded && !layersIn(range).some(serves))
      throw new InputError(`${name} has no ${direction === HORIZONTAL ? "horizontal" : "vertical"} layer`);
  }
}
