// The resistance and capacitance of each layer, from the best source that there is.

import { isInSomeRange } from "../../controls/layer-ranges.js";
import type { MetalLayer } from "../../design/circuit.js";
import type { Parasitics } from "../../design/constraints.js";
import type { Design } from "../../design/design.js";
import { capacityPlane, type Grid, layerName, trackSize } from "../../design/grid.js";
import { edgeLengthsOf, unitLength } from "../../router/cost/wire-cost.js";

/** For layers of which nothing is known but their width: copper twice as thick as wide, between other wires. */
const USUAL = { ohmMicrons: 0.025, femtofaradsPerMicron: 0.17, viaInSquares: 12 };
/** For formats that have no microns. These are of Nangate45, as are the contests' designs. */
const WITHOUT_SCALE = { contestUnitsPerMicron: 2000, edgeMicrons: 2.1, finestWidth: 0.07 };

export interface LayerParasitics extends Parasitics {
  /** The layers for wires whose values are guesses. */
  readonly guessed: readonly string[];
}

/** For a design without a LEF: the layers' widths, by how many tracks they have. */
export function metalsWithoutLef({ grid, contestWeights }: Design): MetalLayer[] {
  const pitches = Array.from({ length: grid.layers }, (_, layer) =>
    contestWeights ? 1 / mostTracks(grid, layer) : trackSize(grid, layer),
  );
  const finest = Math.min(...pitches);
  return pitches.map((pitch, layer) => ({
    width: WITHOUT_SCALE.finestWidth * (Number.isFinite(pitch) ? pitch / finest : 1),
    cutNames: [`via${layer + 1}`],
  }));
}

function mostTracks(grid: Grid, layer: number): number {
  let most = 0;
  for (const tracks of capacityPlane(grid, layer, grid.directions?.[layer] ?? 0)) most = Math.max(most, tracks);
  return most;
}

/** Per micron. As in OpenROAD, a via has no capacitance, and no resistance unless it is given one. */
export function parasiticsOf(design: Design, metals: readonly MetalLayer[]): LayerParasitics {
  const isGuessed = ({ resistance, capacitance }: MetalLayer): boolean =>
    resistance === undefined || capacitance === undefined;
  const perLayer = (valueFor: (metal: MetalLayer) => number): Float64Array => Float64Array.from(metals, valueFor);
  const usualResistance = ({ width }: MetalLayer): number => (width > 0 ? USUAL.ohmMicrons / (2 * width * width) : 0);
  const usualVia = (metal: MetalLayer): number => USUAL.viaInSquares * metal.width * usualResistance(metal);
  return {
    wires: {
      resistance: perLayer((metal) => metal.resistance ?? usualResistance(metal)),
      capacitance: perLayer(({ capacitance }) => capacitance ?? USUAL.femtofaradsPerMicron),
    },
    vias: {
      resistance: perLayer((metal) => metal.viaResistance ?? (metal.resistance === undefined ? usualVia(metal) : 0)),
      capacitance: perLayer(() => 0),
    },
    edgeLength: edgeMicronsOf(design),
    guessed: metals.flatMap((metal, layer) =>
      isGuessed(metal) && isInSomeRange(design.ranges, layer) ? layerName(design.grid, layer) : [],
    ),
  };
}

/** Between the centres of the tiles. */
export function edgeMicronsOf(design: Design): Grid["edgeLength"] {
  const lengths = edgeLengthsOf(design);
  const withoutScale = design.contestWeights
    ? WITHOUT_SCALE.contestUnitsPerMicron
    : unitLength(lengths) / WITHOUT_SCALE.edgeMicrons;
  const unitsPerMicron = design.scale?.unitsPerMicron ?? withoutScale;
  const [across, up] = lengths.map((each) => each.map((length) => length / unitsPerMicron));
  return [across, up];
}
