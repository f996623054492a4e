import { Box } from "../../design/box.js";
import { netName } from "../../design/netlist.js";
import type { Cut } from "./cut-kernels.js";
import { type CutProblem, leastOverflowOn } from "./cut-problem.js";
import type { ForcedOverflow } from "./forced-overflow.js";

const NAMED_NETS = 5;

export function describeCut({ tiles, edges, nets, shortage }: Cut, problem: CutProblem): ForcedOverflow {
  const { width } = problem.design.grid;
  const tracks = nets.length - shortage;
  const box = new Box();
  box.startAt(tiles[0] % width, Math.floor(tiles[0] / width));
  for (const tile of tiles) box.include(tile % width, Math.floor(tile / width));
  const perWire = edges.reduce(
    (least, planar) => Math.min(least, leastOverflowOn(problem, planar)),
    Number.POSITIVE_INFINITY,
  );
  return {
    kind: tracks === 0 ? "pin" : "cut",
    area: { left: box.left, bottom: box.bottom, right: box.right, top: box.top },
    nets: nets.length,
    tracks,
    overflow: shortage * perWire,
    netNames: Array.from(nets.subarray(0, NAMED_NETS), (net) => netName(problem.design.nets, net)),
  };
}
