import { type Design, type LayerRange, wireDemand } from "../../design/design.js";
import { CLOCK } from "../../design/netlist.js";
import { type GridGraphData, within } from "./grid-graph-data.js";

export const NO_SLOT = -1;

/** The slots that the nets of one layer range may use. A direction's are consecutive. */
export interface OpenSlots {
  /** Per direction. */
  readonly first: Int32Array;
  readonly layers: readonly Int32Array[];
  /** At `direction * layers + layer`, the graph's slot or NO_SLOT. */
  readonly slotOf: Int32Array;
}

export function openSlots(graph: GridGraphData, layers = graph.slotLayers): OpenSlots {
  const slotOf = new Int32Array(2 * graph.layers).fill(NO_SLOT);
  for (const [direction, list] of layers.entries()) {
    for (const layer of list) slotOf[direction * graph.layers + layer] = graph.slotLayers[direction].indexOf(layer);
  }
  const first = Int32Array.from(layers, (list, direction) => graph.slotLayers[direction].indexOf(list[0]));
  return { first, layers: layers.map((list) => Int32Array.from(list)), slotOf };
}

/** What a net's wires take of a graph, and where they may lie. */
export interface NetProfile {
  /** Per layer. */
  readonly demand: Int32Array;
  /** Whether the demand is the graph's pitch, so that its stored congestion costs hold. */
  readonly isPlain: boolean;
  readonly open: OpenSlots;
}

/** Makes each kind of net's profile when it is first asked for. */
export class NetProfiles {
  readonly plain: NetProfile;
  private readonly known = new Map<number, NetProfile>();

  constructor(
    private readonly design: Design,
    private readonly graph: GridGraphData,
  ) {
    this.plain = { demand: graph.pitch, isPlain: true, open: openSlots(graph) };
  }

  of(net: number): NetProfile {
    const { rule, traits } = this.design.nets;
    const kind = 2 * rule[net] + (traits[net] & CLOCK);
    const profile = this.known.get(kind) ?? this.make(net);
    this.known.set(kind, profile);
    return profile;
  }

  private make(net: number): NetProfile {
    const { design, graph } = this;
    const range = design.ranges[design.nets.traits[net] & CLOCK];
    const widths = graph.gridPitch.map((pitch, layer) => Math.max(pitch, wireDemand(design, net, layer)));
    const demand = graph.isPlanar
      ? graph.pitch.map(() => this.tracksTaken(widths, range))
      : widths.map((width, layer) => width * (graph.pitch[layer] / graph.gridPitch[layer]));
    const open = graph.isPlanar ? this.plain.open : openSlots(graph, within(graph.slotLayers, range));
    return { demand, isPlain: demand.every((each, layer) => each === graph.pitch[layer]), open };
  }

  /**
   * A wide net's layers are unknown in the plane, so it is charged for its worst. A clock net that has
   * layers of its own, which the plane does not hold, is not charged at all.
   */
  private tracksTaken(widths: Int32Array, { low, high }: LayerRange): number {
    const { routable, gridPitch } = this.graph;
    const signal = this.design.ranges[0];
    if (high >= signal.high + 2 || low <= signal.low - 2) return 0;
    return Math.max(...routable.flat().map((layer) => Math.ceil(widths[layer] / gridPitch[layer])));
  }
}
