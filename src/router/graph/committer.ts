import { grownTo } from "../../base/arrays.js";
import type { NetRecords } from "../../design/net-records.js";
import { Tree } from "../tree/tree.js";
import type { GridGraph } from "./grid-graph.js";
import { lowestLayer, NO_EDGE, type ViaCongestion } from "./via-congestion.js";

// A change is a list of wires, each given up (negative length) or taken (positive).
const FIRST_EDGE = 0;
const LENGTH = 1;
const LAYER = 2;
const WIRE_WORDS = 3;
/** Added to the layer of an entry that is a via, and whose length is the number of edges beside it. */
const VIA = 256;
// Before the wires: what the change adds to the cost apart from congestion costs.
const FIXED_COST = 0;
const HEADER_WORDS = 1;

/** The allowance of a change that must be made, whatever it brings. */
export const ANY_COST = -1;

const LOOKUP_BITS = 12;

/**
 * The one path by which the graph changes: searches only read, and `apply` writes. A change holds
 * just the wires that differ, and `compare` can find them in parallel, so little is left to do in turn.
 */
export class Committer {
  private readonly current = new Tree();
  private change: Int32Array = new Int32Array(256);
  private end = 0;
  private givenUpEnd = 0;
  /** By a hash of its first edge, a wire given up. A stale or displaced entry only misses a match. */
  private readonly lookup = new Int32Array(1 << LOOKUP_BITS);

  constructor(
    private readonly graph: GridGraph,
    private readonly trees: NetRecords,
  ) {}

  /** Notes the change from a net's present tree, or from nothing if it is not on this graph yet. */
  compare(net: number, tree: Tree, isPlaced: boolean): void {
    const { graph, current } = this;
    if (isPlaced) current.load(this.trees, net);
    else current.size = 0;
    const entriesPerNode = graph.viaCongestion ? graph.layers : 1;
    this.change = grownTo(this.change, HEADER_WORDS + WIRE_WORDS * entriesPerNode * (current.size + tree.size));
    let fixedCost = (tree.measureStacks(graph.isPlanar) - current.measureStacks(graph.isPlanar)) * graph.viaCost;
    this.end = HEADER_WORDS;
    for (let node = 1; node < current.size; node++) {
      this.giveUp(graph.firstEdge(current, node), current.length(node), current.layer[node]);
      fixedCost -= graph.lengthCost(current, node);
    }
    if (graph.viaCongestion) fixedCost -= this.notePassedLayers(current, graph.viaCongestion);
    this.givenUpEnd = this.end;
    for (let node = 1; node < tree.size; node++) {
      this.take(graph.firstEdge(tree, node), tree.length(node), tree.layer[node]);
      fixedCost += graph.lengthCost(tree, node);
    }
    if (graph.viaCongestion) fixedCost += this.notePassedLayers(tree, graph.viaCongestion);
    this.change[FIXED_COST] = Math.min(fixedCost, 2 ** 31 - 1);
    this.dropKeptWires();
  }

  /** Takes off what the change gains apart from wire, vias and congestion costs. */
  credit(gain: number): void {
    this.change[FIXED_COST] = Math.max(1 - 2 ** 31, Math.min(2 ** 31 - 1, this.change[FIXED_COST] - gain));
  }

  /**
   * Makes the change if it adds at most `allowance` to the cost. The costs are those of this moment,
   * so a route found against a snapshot is refused if others have since taken its edges.
   */
  apply(allowance: number): boolean {
    const { graph, change, end } = this;
    for (let wire = HEADER_WORDS; wire < end; wire += WIRE_WORDS)
      graph.prefetchState(change[wire + FIRST_EDGE], Math.abs(change[wire + LENGTH]));
    let added = change[FIXED_COST];
    graph.overflowAdded = 0;
    for (let wire = HEADER_WORDS; wire < end; wire += WIRE_WORDS) added += this.shift(wire, change[wire + LENGTH]);
    const isBarred = graph.forbidsOverflow && graph.overflowAdded > 0;
    if (allowance === ANY_COST || (added <= allowance && !isBarred)) return true;
    for (let wire = HEADER_WORDS; wire < end; wire += WIRE_WORDS) this.shift(wire, -change[wire + LENGTH]);
    return false;
  }

  store(changes: NetRecords, net: number): void {
    changes.write(net, this.change, this.end);
  }

  load(changes: NetRecords, net: number): void {
    this.end = changes.length(net);
    this.change = changes.read(net, this.change);
  }

  private shift(wire: number, length: number): number {
    const edge = this.change[wire + FIRST_EDGE];
    const layer = this.change[wire + LAYER];
    return layer < VIA ? this.graph.shift(edge, length, layer) : this.graph.shiftVia(edge, length, layer - VIA);
  }

  /** Lists the vias that take capacity. Returns the congestion costs of those that do not, which no other net changes. */
  private notePassedLayers(tree: Tree, congestion: ViaCongestion): number {
    tree.listChildren();
    if (!congestion.takesCapacity) return congestion.ofTree(tree);
    for (let node = 0; node < tree.size; node++) {
      for (let rest = congestion.passedAt(tree, node); rest !== 0; rest &= rest - 1) {
        const layer = lowestLayer(rest);
        const edge = congestion.firstEdge(tree.x[node], tree.y[node], layer);
        if (edge === NO_EDGE) continue;
        const edges = congestion.edgeCount(tree.x[node], tree.y[node], layer);
        if (tree === this.current) this.giveUp(edge, edges, layer + VIA);
        else this.take(edge, edges, layer + VIA);
      }
    }
    return 0;
  }

  private giveUp(firstEdge: number, length: number, layer: number): void {
    this.lookup[hashOf(firstEdge + (layer & VIA))] = this.end;
    this.addWire(firstEdge, -length, layer);
  }

  private take(firstEdge: number, length: number, layer: number): void {
    const { change } = this;
    const twin = this.lookup[hashOf(firstEdge + (layer & VIA))];
    const isKept =
      twin >= HEADER_WORDS &&
      twin < this.givenUpEnd &&
      change[twin + FIRST_EDGE] === firstEdge &&
      change[twin + LENGTH] === -length &&
      change[twin + LAYER] === layer;
    if (isKept) change[twin + LENGTH] = 0;
    else this.addWire(firstEdge, length, layer);
  }

  private addWire(firstEdge: number, length: number, layer: number): void {
    const { change, end } = this;
    change[end + FIRST_EDGE] = firstEdge;
    change[end + LENGTH] = length;
    change[end + LAYER] = layer;
    this.end += WIRE_WORDS;
  }

  private dropKeptWires(): void {
    const { change, end } = this;
    this.end = HEADER_WORDS;
    for (let wire = HEADER_WORDS; wire < end; wire += WIRE_WORDS) {
      if (change[wire + LENGTH] !== 0)
        this.addWire(change[wire + FIRST_EDGE], change[wire + LENGTH], change[wire + LAYER]);
    }
  }
}

/** Goes through a stored change that has no vias in it. The length of a wire that was given up is negative. */
export function forEachWireOf(
  changes: NetRecords,
  net: number,
  visit: (net: number, firstEdge: number, length: number) => void,
): void {
  const start = changes.start(net);
  const { words } = changes;
  for (let wire = start + HEADER_WORDS; wire < start + changes.length(net); wire += WIRE_WORDS)
    visit(net, words[wire + FIRST_EDGE], words[wire + LENGTH]);
}

function hashOf(edge: number): number {
  return Math.imul(edge, 0x9e3779b1) >>> (32 - LOOKUP_BITS);
}
