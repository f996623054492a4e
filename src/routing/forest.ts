import { sharedInts } from "../design/arrays.js";
import { Box } from "../design/box.js";
import { createNetRecords, NetRecords, type NetRecordsData } from "../design/net-records.js";
import { createOutlines, type Outlines, setOutline } from "../design/outlines.js";
import type { Tree } from "./tree.js";

/** The trees of all nets, in shared memory. */
export interface ForestData {
  readonly trees: NetRecordsData;
  readonly outlines: Outlines;
  /** Trees found against a snapshot, waiting for their turn to take effect. */
  readonly proposals: NetRecordsData;
  /** What each of those changes on the fabric. */
  readonly changes: NetRecordsData;
  /** For each net that changed since the best state so far, its tree in that state. */
  readonly undo: NetRecordsData;
  /** The number of the best state that a net's `undo` tree belongs to. */
  readonly undoEpoch: Int32Array;
  /** One counter: the number of the best state so far, and not positive while none is kept. */
  readonly epoch: Int32Array;
}

export function createForest(netCount: number): ForestData {
  return {
    trees: createNetRecords(netCount),
    outlines: createOutlines(netCount),
    proposals: createNetRecords(netCount),
    changes: createNetRecords(netCount),
    undo: createNetRecords(netCount),
    undoEpoch: sharedInts(netCount),
    epoch: sharedInts(1),
  };
}

/** Makes the present trees the ones that `loadBest` returns to. No tree is copied until it changes. */
export function markBest({ epoch }: ForestData): void {
  epoch[0] = Math.abs(epoch[0]) + 1;
}

export function forgetBest({ epoch }: ForestData): void {
  epoch[0] = -Math.abs(epoch[0]);
}

/** One thread's handle on the forest. */
export class Forest {
  readonly trees: NetRecords;
  readonly proposals: NetRecords;
  readonly changes: NetRecords;
  readonly outlines: Outlines;
  private readonly undo: NetRecords;
  private readonly box = new Box();

  constructor(private readonly data: ForestData) {
    this.trees = new NetRecords(data.trees);
    this.proposals = new NetRecords(data.proposals);
    this.changes = new NetRecords(data.changes);
    this.outlines = data.outlines;
    this.undo = new NetRecords(data.undo);
  }

  /** Stores a tree that has no layers yet. About one via per node is near enough to order a first round by. */
  plant(net: number, tree: Tree): void {
    this.replace(net, tree, tree.size > 1 ? tree.size : tree.measureStacks(false));
  }

  replace(net: number, tree: Tree, vias: number): void {
    const { undoEpoch, epoch } = this.data;
    if (epoch[0] > 0 && undoEpoch[net] !== epoch[0]) {
      undoEpoch[net] = epoch[0];
      this.undo.copyFrom(this.trees, net);
    }
    tree.store(this.trees, net);
    setOutline(this.outlines, net, this.box, tree.measureWire(this.box), vias);
  }

  /** Loads the net's tree of the best state. False if that is the tree it has now. */
  loadBest(net: number, tree: Tree): boolean {
    if (this.data.undoEpoch[net] !== this.data.epoch[0]) return false;
    tree.load(this.undo, net);
    return true;
  }
}
