import { absent } from "../../common/memory";
import { exchange } from "../exchange/path-exchange";
import { isPlanar } from "../graph/graph";
import { notePlainness } from "../net/net-congestion";
import { tabulateCosts } from "../net/net-costs";
import { DueNets, Method, Parts, round } from "../rounds/round";
import { newTree, Tree } from "../tree/tree";
import { assignCriticalLayers } from "./critical-layers";
import { isCritical } from "./criticality";
import { accepts, beginJudging } from "./judge";

const rooted = newTree();

/** Whether the net pays for its delay in this round. None does in those that lead nets away from obstructions. */
export function paysForDelay(net: i32): boolean {
  if (!isCritical(net) || round.nets === DueNets.throughBlockage || round.nets === DueNets.onSealedLayer) return false;
  return round.method === Method.layers || round.method === Method.exchange;
}

/** A better tree for a critical net, or none. New paths change what each wire carries, so new layers follow at once. */
export function searchCritically(net: i32, tree: Tree): Tree {
  if (tree.size < 2) return absent<Tree>();
  beginJudging(net, tree, rooted);
  let best = rooted;
  if (round.method === Method.exchange && round.parts !== Parts.junctions) {
    best = exchange(net, rooted, true);
    tabulateCosts();
    notePlainness();
  }
  if (!isPlanar && best.size > 1) {
    const layered = assignCriticalLayers(best);
    if (accepts(layered)) return layered;
  }
  return best === rooted ? absent<Tree>() : best;
}
