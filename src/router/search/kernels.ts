import { instantiate, KernelBuffer, kernelCopy } from "../../base/kernel-memory.js";
import { HORIZONTAL, VERTICAL } from "../../design/grid.js";
import { MAX_LAYERS } from "../../design/limits.js";
import { BOUNDS_WORDS } from "../../design/net-bounds.js";
import type { NetRecords } from "../../design/net-records.js";
import { pinLayersOn } from "../../design/netlist.js";
import type { GridGraph } from "../graph/grid-graph.js";
import { type OpenSlots, openSlots } from "../graph/net-profile.js";
import type { Search } from "../round.js";
import type { AccessPoints } from "../tree/access-points.js";
import { NODE_WORDS, Tree } from "../tree/tree.js";

/** What kernels/searches.ts exports. Arrays go by their addresses. */
interface KernelCalls {
  setGrid(width: number, height: number, layers: number, slots: number, isPlanar: boolean): void;
  setWires(allSlots: number, columnCost: number, rowCost: number): void;
  setEdges(slack: number, congestion: number, lastCongestion: number): void;
  setVias(demand: number, blockedLayers: number): void;
  setAccessChoices(hasChoices: boolean): void;
  prepare(): void;
  setCosts(open: number, viaCost: number, isPlain: boolean, toleratedCongestion: number): void;
  setBlockedCost(cost: number): void;
  configureExchange(parts: number, lines: number, leastGain: number, leastSpare: number, temperature: number): void;
  loadTree(stored: number, size: number): void;
  overflows(): number;
  bendLinks(): number;
  exchangePaths(margin: number, seed: number): number;
  chooseLayers(isPlaced: boolean): number;
  leastLayerCost(isPlaced: boolean): number;
  takeAsFound(): void;
  storeFound(address: number): void;
  storeChange(stored: number, size: number, address: number): number;
}

/** One thread's instance of the WebAssembly searches on one graph. They see the costs that the graph shows at `load`. */
export class Kernels {
  readonly calls: KernelCalls;
  /** After `fetch`: the found tree's bounds and then its stored form, in `proposalWords` words. */
  readonly proposal: KernelBuffer;
  proposalWords = 0;
  private readonly found = new Tree();
  /** The tree that was loaded last. */
  private readonly loaded: KernelBuffer;
  private loadedSize = 0;
  private readonly addressOfSlots = new Map<OpenSlots, number>();
  /** What the kernels were last told. */
  private open: OpenSlots | undefined;
  private viaCost = 0;
  private isPlain = true;
  private toleratedCongestion = 0;
  private net = 0;
  /** The answer to `listOtherAccess`. */
  private readonly otherPoints: number[] = [];

  constructor(
    private readonly graph: GridGraph,
    private readonly access: AccessPoints,
  ) {
    const { kernels, width, height, layers, slots, isPlanar, wireCost, viaDemand, blockedLayers } = graph.data;
    const { slack, congestion, lastCongestion } = graph.data;
    const calls = instantiate(kernels, "searches", this.answers()) as KernelCalls;
    calls.setGrid(width, height, layers, slots, isPlanar);
    calls.setWires(
      this.writeOpenSlots(openSlots(graph.data)),
      wireCost[HORIZONTAL].byteOffset,
      wireCost[VERTICAL].byteOffset,
    );
    calls.setEdges(slack.byteOffset, congestion.byteOffset, lastCongestion.byteOffset);
    calls.setVias(viaDemand, blockedLayers?.byteOffset ?? 0);
    calls.setAccessChoices(access.hasChoices);
    calls.prepare();
    this.calls = calls;
    this.loaded = new KernelBuffer(kernels);
    this.proposal = new KernelBuffer(kernels);
  }

  /** Hands over the tree that the next search is to improve. */
  load(net: number, tree: Tree): void {
    tree.encode(this.loaded.reserve(NODE_WORDS * tree.size), 0);
    this.begin(net, tree.size);
  }

  /** The same for the net's stored tree, which JavaScript then never has to decode. */
  loadStored(net: number, trees: NetRecords): void {
    trees.read(net, this.loaded.reserve(trees.length(net)));
    this.begin(net, Tree.sizeIn(trees, net));
  }

  /** Takes what a search has returned. False if it found nothing. */
  fetch(size: number): boolean {
    if (size === 0) return false;
    this.proposalWords = BOUNDS_WORDS + NODE_WORDS * size;
    this.proposal.reserve(this.proposalWords);
    this.calls.storeFound(this.proposal.address);
    return true;
  }

  /** As if a search of the net's stored tree had found this one. */
  fetchGiven(net: number, tree: Tree, trees: NetRecords): void {
    this.load(net, tree);
    this.calls.takeAsFound();
    this.fetch(tree.size);
    trees.read(net, this.loaded.reserve(trees.length(net)));
    this.loadedSize = Tree.sizeIn(trees, net);
  }

  /** The fetched tree. It is valid until the next call. */
  decode(): Tree {
    this.found.decode(this.proposal.words, BOUNDS_WORDS, (this.proposalWords - BOUNDS_WORDS) / NODE_WORDS);
    return this.found;
  }

  /** Writes the change to the fetched tree from the loaded one, or from nothing. Returns the number of words. */
  writeChange(change: KernelBuffer, isPlaced: boolean): number {
    const { graph, loadedSize } = this;
    // An entry takes as many words as a stored node.
    change.reserve((graph.viaCongestion ? graph.layers : 1) * (NODE_WORDS * loadedSize + this.proposalWords));
    return this.calls.storeChange(this.loaded.address, isPlaced ? loadedSize : 0, change.address);
  }

  private begin(net: number, size: number): void {
    const { calls } = this;
    const { open, viaCost, isPlain, toleratedCongestion, viaCongestion } = this.graph;
    this.net = net;
    if (
      open !== this.open ||
      viaCost !== this.viaCost ||
      isPlain !== this.isPlain ||
      toleratedCongestion !== this.toleratedCongestion
    ) {
      this.open = open;
      this.viaCost = viaCost;
      this.isPlain = isPlain;
      this.toleratedCongestion = toleratedCongestion;
      calls.setCosts(this.addressOfSlots.get(open) ?? this.writeOpenSlots(open), viaCost, isPlain, toleratedCongestion);
    }
    if (viaCongestion) calls.setBlockedCost(viaCongestion.blockedCost);
    this.loadedSize = size;
    calls.loadTree(this.loaded.address, size);
  }

  /** In the form of the kernels' `OpenSlots`. Returns the address. */
  private writeOpenSlots(open: OpenSlots): number {
    const { layers, data } = this.graph;
    const padded = (list: Int32Array): number[] => Array.from({ length: MAX_LAYERS }, (_, at) => list[at] ?? 0);
    const { byteOffset } = kernelCopy(data.kernels, [
      ...open.first,
      ...open.layers.map(({ length }) => length),
      ...open.layers.flatMap(padded),
      ...[HORIZONTAL, VERTICAL].flatMap((direction) => padded(open.slotOf.subarray(direction * layers))),
    ]);
    this.addressOfSlots.set(open, byteOffset);
    return byteOffset;
  }

  /** To kernels/host.ts. */
  private answers(): Record<string, (...values: number[]) => number> {
    const { graph, access, otherPoints } = this;
    const { nets } = access;
    return {
      specialCongestion: (edge, layer, isOwn) => graph.specialCongestion(edge, layer, isOwn !== 0),
      listOtherAccess: (tile, layer) => access.listOthers(this.net, tile, layer, graph.isPlanar, otherPoints),
      otherAccessTile: (place) => nets.accessTile[otherPoints[place]],
      otherAccessLayer: (place) => nets.accessLayer[otherPoints[place]],
      accessLayerOn: (tile, layer, otherTile) =>
        nets.accessLayer[access.bestOn(this.net, access.movablePinAt(this.net, tile, layer), otherTile)],
      pinLayersOn: (tile) => pinLayersOn(nets, this.net, tile),
    };
  }
}

/** A search that the kernels run. */
export abstract class KernelSearch implements Search {
  constructor(protected readonly kernels: Kernels) {}

  propose(net: number, current: Tree): Tree | undefined {
    this.kernels.load(net, current);
    return this.improveLoaded(net) ? this.kernels.decode() : undefined;
  }

  /** The same for the tree that the kernels have. True if they have fetched a better one. */
  abstract improveLoaded(net: number): boolean;
}
