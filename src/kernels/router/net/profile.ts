// What the present net's wires take of the graph, and where they may lie.

import { absent, Ints, isPresent, newInts } from "../../common/memory";
import { CLOCK, NetSlice, OWN_LOW_SHIFT, OWN_RANGE } from "../../common/netlist";
import { HORIZONTAL, highestLayer, lowestLayer, MAX_LAYERS, VERTICAL } from "../../common/tiles";
import { die, layerRangeOf } from "../die";
import { allSlots, graph, isPlanar, layers, pitch } from "../graph/graph";
import { newOpenSlots } from "../graph/slots";
import { routes } from "../tree/routes";

const ownSlots = newOpenSlots();
const ownDemand = newInts(MAX_LAYERS);
const NO_KIND = -1;
/** A kind has, from its lowest bit: the CLOCK of its traits, their OWN_RANGE, and its rule. */
const RANGE_DROP = OWN_LOW_SHIFT - 1;
const RULE_SHIFT = 12;
let kind = NO_KIND;

export let open = allSlots;
/** Per layer, the capacity that a wire takes, and whether that differs from the pitch. */
export let demand = absent<Ints>();
export let isWide = false;

/** Nets of one kind follow the same wire rule and layer range. */
export function kindOf(nets: NetSlice, net: i32): i32 {
  return (nets.rule[net] << RULE_SHIFT) | ((nets.traits[net] & OWN_RANGE) >> RANGE_DROP) | (nets.traits[net] & CLOCK);
}

/** Call it when the graph is another. */
export function resetProfile(): void {
  kind = NO_KIND;
  open = allSlots;
  demand = pitch;
  isWide = false;
}

export function selectProfile(net: i32): void {
  if (isPresent(routes.kinds) && routes.kinds[net] !== kind) selectKind(routes.kinds[net]);
}

function selectKind(netKind: i32): void {
  kind = netKind;
  const widths = routes.wireRules.from((kind >>> RULE_SHIFT) * die.layers);
  const range = layerRangeOf(((kind << RANGE_DROP) & OWN_RANGE) | (kind & CLOCK));
  const inPlane = isPlanar ? tracksInPlane(widths, range) : 0;
  open = isPlanar ? allSlots : ownSlots;
  if (!isPlanar) {
    ownSlots.list(HORIZONTAL, graph.slotsAcross, range);
    ownSlots.list(VERTICAL, graph.slotsUp, range);
  }
  demand = ownDemand;
  isWide = false;
  for (let layer = 0; layer < layers; layer++) {
    demand[layer] = isPlanar ? inPlane : max(graph.gridPitch[layer], widths[layer]) * graph.resolution;
    if (demand[layer] !== pitch[layer]) isWide = true;
  }
}

/**
 * A wide net's layers are unknown in the plane, so it is charged for its worst. A net that has
 * layers of its own, which the plane does not hold, is not charged at all.
 */
function tracksInPlane(widths: Ints, range: i32): i32 {
  const signal = die.signalLayers;
  if (highestLayer(range) >= highestLayer(signal) + 2 || lowestLayer(range) <= lowestLayer(signal) - 2) return 0;
  let tracks = 1;
  for (let rest = graph.routableAcross | graph.routableUp; rest !== 0; rest &= rest - 1) {
    const track = graph.gridPitch[lowestLayer(rest)];
    tracks = max(tracks, (widths[lowestLayer(rest)] + track - 1) / track);
  }
  return tracks;
}
