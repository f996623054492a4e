import type { SavedRouting } from "../checkpoint/saved-run.js";
import type { StoredTrees } from "../checkpoint/stored-trees.js";
import type { Design } from "../design/design.js";
import { createNetRecords, type NetRecordsData } from "../design/net-records.js";
import { hasTrait } from "../design/netlist.js";
import type { Kernels } from "../router/kernels.js";
import { Tree } from "../router/tree.js";
import { heapWithRoom } from "../wasm/allocation.js";
import { KEPT, SKIPPED } from "../wasm/generated/constants.js";
import type { RecordsFields } from "../wasm/generated/structs.js";
import type { Address } from "../wasm/struct.js";

export interface MendedRoutes {
  /** A tree for every net that is to be routed. */
  readonly best: NetRecordsData;
  /** For the nets that have changed since. */
  readonly changed: NetRecordsData;
  /** How many nets had a tree that did not fit. */
  readonly mendedNets: number;
}

/** Makes a checkpoint's trees fit the design as it is read now, on the graph that the kernels are turned to. */
export function mendRoutes(saved: SavedRouting, { nets }: Design, kernels: Kernels, exactPins: number): MendedRoutes {
  const { calls } = kernels;
  const best = createNetRecords(nets.count);
  const changed = createNetRecords(nets.count, heapWithRoom(best.heap, 2 * saved.current.bytes));
  const [bestTrees, changedTrees] = [kernels.link(best), kernels.link(changed)];
  const tree = new Tree(kernels);
  let mendedNets = 0;
  kernels.forEachNet(nets, 0, nets.count, (slice, net) => {
    const copy = (from: StoredTrees, to: Address<RecordsFields>): boolean => {
      tree.unpack(from.wordsOf(net));
      const mended = calls.mendTree(slice, net, tree.address, exactPins, saved.isFromOtherTiles);
      calls.storeTree(mended, to, net);
      return mended >>> 0 !== tree.address;
    };
    if (hasTrait(nets, net, SKIPPED | KEPT)) return;
    const hasChanged = saved.best.has(net);
    const isBestMended = hasChanged && copy(saved.best, bestTrees);
    if (copy(saved.current, hasChanged ? changedTrees : bestTrees) || isBestMended) mendedNets++;
  });
  return { best, changed, mendedNets };
}
