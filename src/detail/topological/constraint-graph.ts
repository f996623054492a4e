// The constraint graph for vertical compaction. Its elements are the horizontal steps and the vias, whose tracks are
// still to be chosen. A vertical wire stretches from its lowest element to its highest. The vertical wires of a column
// and layer keep their order, so any tracks that respect it give a legal routing.
import { appendTo } from "../../base/lists.js";
import type { Region } from "../model/region.js";
import { horizontal, isVia, merged, type Routing, vertical, via, type Wire } from "../model/routing.js";

export interface TrackElement {
  /** Where it lay on the virtual tracks. */
  readonly origin: Wire;
  /** The tracks that it covers. */
  readonly width: number;
  readonly verticals: VerticalWire[];
  /** The elements that must lie clear below it and above it. */
  readonly below: TrackElement[];
  readonly above: TrackElement[];
  y: number;
}

export interface VerticalWire {
  readonly origin: Wire;
  readonly elements: TrackElement[];
  readonly reachesTop: boolean;
  readonly reachesBottom: boolean;
}

export interface ConstraintGraph {
  /** From the lowest virtual track up, and from left to right. */
  readonly elements: readonly TrackElement[];
  readonly verticals: readonly VerticalWire[];
}

export function constraintGraphOf({ widths, adjacentVias }: Region, { height, wires }: Routing): ConstraintGraph {
  const verticalAt = new Map<string, VerticalWire>();
  const stacks = new Map<string, VerticalWire[]>();
  const addVertical = (origin: Wire): VerticalWire => {
    const { x1, y1, y2, z1 } = origin;
    const verticalWire = { origin, elements: [], reachesTop: y2 > height, reachesBottom: y1 < 1 };
    for (let y = y1; y <= y2; y++) verticalAt.set(`${x1},${y},${z1}`, verticalWire);
    appendTo(stacks, `${x1},${z1}`, verticalWire);
    return verticalWire;
  };
  const elements: TrackElement[] = [];
  const addElement = (origin: Wire, width: number): void => {
    const { net, x1, x2, y1, z1, z2 } = origin;
    const element: TrackElement = { origin, width, verticals: [], below: [], above: [], y: 0 };
    for (let x = x1; x <= x2; x++)
      for (let z = z1; z <= z2; z++)
        element.verticals.push(verticalAt.get(`${x},${y1},${z}`) ?? addVertical(vertical(net, x, y1, y1, z)));
    for (const verticalWire of element.verticals) verticalWire.elements.push(element);
    elements.push(element);
  };
  for (const wire of wires) if (wire.y1 !== wire.y2) addVertical(wire);
  for (const wire of wires) {
    if (isVia(wire)) addElement(wire, 1);
    for (let x = wire.x1; x < wire.x2; x++)
      addElement(horizontal(wire.net, x, x + 1, wire.y1, wire.z1), widths.get(wire.net) ?? 1);
  }
  for (const stack of stacks.values()) {
    stack.sort((one, other) => one.origin.y1 - other.origin.y1);
    for (let at = 1; at < stack.length; at++)
      for (const lower of stack[at - 1].elements) for (const upper of stack[at].elements) order(lower, upper);
  }
  const verticals = [...stacks.values()].flat();
  // Two vias on one vertical wire would make a stack if they shared a track.
  for (const verticalWire of adjacentVias ? verticals : []) {
    const vias = verticalWire.elements.filter(({ origin }) => isVia(origin)).sort(byOrigin);
    for (let at = 1; at < vias.length; at++) order(vias[at - 1], vias[at]);
  }
  return { elements: elements.sort(byOrigin), verticals };
}

function order(lower: TrackElement, upper: TrackElement): void {
  lower.above.push(upper);
  upper.below.push(lower);
}

function byOrigin({ origin: one }: TrackElement, { origin: other }: TrackElement): number {
  return one.y1 - other.y1 || one.x1 + one.x2 - other.x1 - other.x2;
}

/** The tracks of a vertical wire's ends, as far as the given elements and its pins decide them. */
export function reachOf(
  verticalWire: VerticalWire,
  elements: readonly TrackElement[],
  height: number,
): { low: number; high: number } {
  const ends = [
    ...elements.map(({ y }) => y),
    ...(verticalWire.reachesTop ? [height + 1] : []),
    ...(verticalWire.reachesBottom ? [0] : []),
  ];
  return { low: Math.min(...ends), high: Math.max(...ends) };
}

export function routingOf({ elements, verticals }: ConstraintGraph, height: number): Routing {
  const wires = [
    ...elements.map(({ origin: { net, x1, x2, z1, z2 }, y }) =>
      x1 === x2 ? via(net, x1, y, z1, z2) : horizontal(net, x1, x2, y, z1),
    ),
    ...verticals.map((verticalWire) => {
      const { low, high } = reachOf(verticalWire, verticalWire.elements, height);
      return vertical(verticalWire.origin.net, verticalWire.origin.x1, low, high, verticalWire.origin.z1);
    }),
  ];
  return { height, wires: merged(wires) };
}
