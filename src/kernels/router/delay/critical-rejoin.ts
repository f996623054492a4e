// Path exchange for a critical net, whose root is its driver. The maze knows nothing of the way to the driver, so it is given
// the path's ends, and cost tables for that one path.

import { newNumbers } from "../../common/memory";
import { HORIZONTAL, MAX_LAYERS, VERTICAL } from "../../common/tiles";
import { collectAroundCut, searchPieces } from "../exchange/cut-search";
import {
  anchored,
  cutCount,
  cutTree,
  cutWires,
  loose,
  measureSaving,
  mend,
  openCut,
  takeOutPath,
  window,
} from "../exchange/tree-cut";
import { allSlots, graph, layers } from "../graph/graph";
import { NO_SLOT } from "../graph/slots";
import { notePlainness } from "../net/net-congestion";
import { congestionScale, scaleForSearches } from "../net/net-costs";
import { tidy } from "../tree/tidier";
import { newTree } from "../tree/tree";
import { UNIT } from "../units";
import { Attachment, bestAttachment, findAttachments, presentAttachment } from "./attachment";
import { accepts, rcTree } from "./judge";
import { viaCapacitance, viaResistance } from "./rc-tree";

const uncut = newTree();
const tidied = newTree();
const extraWire = newNumbers<f64>(MAX_LAYERS);

/** Replaces the path from a node's wire down to `last`, which leaves the tree untidy. False if none is better. */
export function rejoinCritically(net: i32, first: i32, last: i32): boolean {
  findAttachments(cutTree, first, last);
  const mayMove = bestAttachment.withLink < presentAttachment.withLink - UNIT / 2;
  if (mayMove && tryFrom(bestAttachment, net, first, true)) return true;
  if (tryFrom(presentAttachment, net, first, true)) return true;
  // Another point of the branch may be nearer, and the ends may lie where there is no room.
  return tryFrom(presentAttachment, net, first, false);
}

function tryFrom(attachment: Attachment, net: i32, first: i32, holdsEnds: boolean): boolean {
  const tree = cutTree;
  takeOutPath(first);
  const last = cutWires[cutCount - 1];
  tabulateForPath(first, last, presentAttachment);
  const saving = f64(measureSaving()) / congestionScale + presentAttachment.cost - attachment.cost;
  if (attachment !== presentAttachment) tabulateForPath(first, last, attachment);
  window.include(attachment.x, attachment.y);
  collectAroundCut(net);
  if (holdsEnds) holdEnds(attachment, last);
  uncut.copyFrom(tree);
  if (searchPieces(i64(saving * congestionScale))) {
    tidy(tree, tidied);
    if (accepts(tidied)) return true;
    tree.copyFrom(uncut);
    for (let index = first; index <= last; index++) tree.at(index).isOut = false;
    openCut(tree);
  } else mend();
  return false;
}

function tabulateForPath(first: i32, last: i32, attachment: Attachment): void {
  const tables = graph.tables.delays;
  const ownCapacitance = rcTree.at(first).capacitance + rcTree.at(first).wireCapacitance - rcTree.at(last).capacitance;
  const perOhm = rcTree.perOhmTo(last, ownCapacitance / 2);
  for (let layer = 0; layer < layers; layer++) {
    const direction = allSlots.slotOf(HORIZONTAL, layer) === NO_SLOT ? VERTICAL : HORIZONTAL;
    const perLength = perOhm * tables.wireResistance[layer] + attachment.perFemtofarad * tables.wireCapacitance[layer];
    extraWire[layer] = perLength * tables.lengthPerCost[direction];
  }
  const allVias = perOhm * viaResistance(0, layers - 1) + attachment.perFemtofarad * viaCapacitance(0, layers - 1);
  scaleForSearches(extraWire, allVias / f64(max(1, layers - 1)));
  notePlainness();
}

/** A pin that is alone at an end keeps its choice of access points. */
function holdEnds(attachment: Attachment, last: i32): void {
  const x = attachment.x;
  const y = attachment.y;
  const node = cutTree.at(attachment.node);
  const isAtNode = node.x === x && node.y === y;
  anchored.keepOnly(~attachment.node);
  anchored.reserve(1);
  anchored.add(x, y, x, y, isAtNode ? node.low : node.layer, isAtNode ? node.high : node.layer, attachment.node);
  const end = cutTree.at(last);
  loose.keepOnly(~last);
  loose.reserve(1);
  loose.add(end.x, end.y, end.x, end.y, end.low, end.high, last);
}
