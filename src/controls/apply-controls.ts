import { sharedCopy } from "../base/arrays.js";
import { InputError } from "../base/input-error.js";
import type { Warnings } from "../base/warnings.js";
import { type Design, isWithin, type LayerRange, layersIn } from "../design/design.js";
import { fillCapacity, HORIZONTAL, hasCapacity, layerName, VERTICAL } from "../design/grid.js";
import type { Shape } from "../design/shapes.js";
import type { DesignOptions } from "../options/design-options.js";
import { cutCapacity } from "./capacity-cuts.js";
import { chooseRanges, isInSomeRange } from "./layer-ranges.js";
import { clearHalos } from "./macro-halo.js";
import { markNets } from "./net-choices.js";

/** Changes a design as read into the one that the options ask for. Its arrays are changed in place. */
export function applyControls(
  asRead: Design,
  macroObstructions: readonly Shape[],
  options: DesignOptions,
  warnings: Warnings,
): Design {
  const { grid, nets } = asRead;
  const design = { ...asRead, ranges: chooseRanges(grid, asRead.ranges[0], options) };
  for (const range of design.ranges) requireUsable(design, range, asRead.ranges[0]);
  markNets(nets, options, warnings);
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
  return uncutCapacity ? { ...design, uncutCapacity } : design;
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
