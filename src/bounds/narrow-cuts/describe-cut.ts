import { Box } from "../../design/box.js";
import { type Netlist, netName } from "../../design/netlist.js";
import type { CutProblem } from "./cut-problem.js";
import { type Cut, shortageOf } from "./cut-shaper.js";
import type { ForcedOverflow } from "./forced-overflow.js";

const NAMED_NETS = 5;

export function describeCut(cut: Cut, problem: CutProblem, netlist: Netlist): ForcedOverflow {
  const { tiles, edges, nets, tracks } = cut;
  const { width } = problem;
  const box = new Box();
  box.startAt(tiles[0] % width, Math.floor(tiles[0] / width));
  for (const tile of tiles) box.include(tile % width, Math.floor(tile / width));
  const perWire = edges.reduce(
    (least, planar) => Math.min(least, problem.leastOverflowOn(planar)),
    Number.POSITIVE_INFINITY,
  );
  return {
    kind: tracks === 0 ? "pin" : "cut",
    area: { left: box.left, bottom: box.bottom, right: box.right, top: box.top },
    nets: nets.length,
    tracks,
    overflow: shortageOf(cut) * perWire,
    netNames: Array.from(Int32Array.from(nets).sort().subarray(0, NAMED_NETS), (net) => netName(netlist, net)),
  };
}
