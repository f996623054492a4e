import { instantiate, KernelBuffer, kernelCopy } from "../../base/kernel-memory.js";
import { HORIZONTAL, VERTICAL } from "../../design/grid.js";
import { MAX_LAYERS } from "../../design/limits.js";
import { BOUNDS_WORDS } from "../../design/net-bounds.js";
import type { NetRecords } from "../../design/net-records.js";
import { pinLayersOn } from "../../design/netlist.js";
import { MAX_CONGESTION_COST } from "../cost/cost-model.js";
import { costModelOf } from "../cost/cost-models.js";
import { type CostRule, inUnits } from "../cost/cost-rule.js";
import type { GridGraph } from "../graph/grid-graph.js";
import { type NetProfile, type OpenSlots, openSlots } from "../graph/net-profile.js";
import type { Search } from "../round.js";
import type { AccessPoints } from "../tree/access-points.js";
import { NODE_WORDS, Tree } from "../tree/tree.js";
import type { KernelCalls } from "./kernel-calls.js";

/** One thread's instance of the WebAssembly kernels on one graph. They see the rule and the net that the graph shows at `load` or `follow`. */
export class Kernels {
  readonly calls: KernelCalls;
  /** After `fetch`: the found tree's bounds and then its stored form, in `proposalWords` words. */
  readonly proposal: KernelBuffer;
  proposalWords = 0;
  private readonly found = new Tree();
  /** The tree that was loaded last. */
  private readonly loaded: KernelBuffer;
  private loadedSize = 0;
  private readonly addresses = new Map<NetProfile, { readonly open: number; readonly demand: number }>();
  /** What the kernels were last told. */
  private changesSeen = -1;
  private rule: CostRule | undefined;
  private net = 0;
  /** The answer to `listOtherAccess`. */
  private readonly otherPoints: number[] = [];

  constructor(
    private readonly graph: GridGraph,
    private readonly access: AccessPoints,
  ) {
    const { kernels, width, height, layers, slots, isPlanar, wireCost, viaDemand, blockedLayers } = graph.data;
    const { slack, congestion, lastCongestion, capacity, history, isGuarded, pitch } = graph.data;
    const model = costModelOf(graph.design);
    const modelCongestion = model.congestionOn?.(graph.data);
    const calls = instantiate(kernels, "searches", {
      ...this.answers(),
      modelCongestion: modelCongestion ?? (() => 0),
    }) as KernelCalls;
    calls.setGrid(width, height, layers, slots, isPlanar);
    calls.setWires(
      this.writeOpenSlots(openSlots(graph.data)),
      wireCost[HORIZONTAL].byteOffset,
      wireCost[VERTICAL].byteOffset,
    );
    calls.setEdges(slack.byteOffset, congestion.byteOffset, lastCongestion.byteOffset);
    calls.setCapacities(
      capacity.byteOffset,
      history.byteOffset,
      isGuarded.byteOffset,
      kernelCopy(kernels, pitch).byteOffset,
    );
    calls.setCostModel(!model.allowsOverflow, modelCongestion !== undefined);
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

  /** What the current net pays on an edge, without its override: for a new wire, or for one that it has there. */
  plainCongestion(edge: number, layer: number, isOwn: boolean): number {
    if (!this.graph.profile.isPlain) return this.follow().plainCongestion(edge, layer, isOwn);
    return (isOwn ? this.graph.data.lastCongestion : this.graph.data.congestion)[edge];
  }

  /** Tells the kernels of the graph's present rule and net, and returns their calls. */
  follow(): KernelCalls {
    if (this.changesSeen !== this.graph.changes) this.catchUp();
    return this.calls;
  }

  private begin(net: number, size: number): void {
    this.net = net;
    this.loadedSize = size;
    this.follow().loadTree(this.loaded.address, size);
  }

  private catchUp(): void {
    const { calls, graph } = this;
    const { rule, profile } = graph;
    this.changesSeen = graph.changes;
    const { open, demand } = this.addresses.get(profile) ?? this.writeProfile(profile);
    calls.setNet(open, demand, !profile.isPlain, graph.override !== undefined);
    calls.setCosts(graph.viaCost, Math.min(MAX_CONGESTION_COST, inUnits(rule.toleratedCongestion ?? 0)));
    if (rule === this.rule) return;
    this.rule = rule;
    calls.setOverflowTerms(inUnits(rule.penalty), rule.steepness ?? 0, inUnits(rule.crowding ?? 0));
    calls.setHistoryTerms(
      inUnits(rule.slope),
      rule.gain,
      rule.ignoresHistory ?? false,
      rule.historyTimesOverflow ?? false,
    );
    const { share = 0, costWhenFull = 0 } = rule.headroom ?? {};
    calls.setHeadroom(share, inUnits(costWhenFull), graph.data.accessDemand?.byteOffset ?? 0);
    calls.setHoldsBoundaries(rule.holdsBoundaries ?? false);
    calls.setBlockedCost(graph.viaCongestion?.blockedCost ?? 0);
  }

  private writeProfile(profile: NetProfile): { readonly open: number; readonly demand: number } {
    const demand = kernelCopy(this.graph.data.kernels, profile.demand).byteOffset;
    const addresses = { open: this.writeOpenSlots(profile.open), demand };
    this.addresses.set(profile, addresses);
    return addresses;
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
    return byteOffset;
  }

  /** To kernels/host.ts. */
  private answers(): Record<string, (...values: number[]) => number> {
    const { graph, access, otherPoints } = this;
    const { nets } = access;
    return {
      overriddenCongestion: (edge, layer, isOwn) => graph.override?.congestion(edge, layer, isOwn !== 0) ?? 0,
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
