// Finds what OpenROAD would refuse in route segments that are otherwise sound: when it reads them, makes guides of them, or
// builds a net's tree for a repair. Each fault names OpenROAD's message.
import { DisjointSets } from "../../../base/disjoint-sets.js";
import { nameAt } from "../../../base/names.js";
import type { Design } from "../../../design/design.js";
import { layerName, tileX, tileY } from "../../../design/grid.js";
import { hasTrait, netName, OPENROAD_ACCESS, UNKNOWN_TO_OPENROAD } from "../../../design/netlist.js";
import { OVERHANG_IS_BACKWARDS, OVERHANG_IS_VERTICAL, OVERHANG_SHIFT } from "../../../wasm/generated/constants.js";
import { type Lattice, openroadLatticeOf } from "../../routes/route-segments.js";
import type { FaultListener } from "../../routes/routes-file.js";
import { type NameIndex, NOT_FOUND } from "../../text/name-index.js";
import type { GuideFile, WrittenSegment } from "../guides/guide-reader.js";

const ODD_LINE = "it takes no comment, no space at the end of a line, and a bracket only alone (GRT-0261)";

export interface SegmentsFile {
  readonly file: GuideFile;
  /** From a `LineWatch`. */
  readonly firstOddLine: number | undefined;
}

interface Refusal {
  readonly why: string;
  readonly line?: number;
}

interface GridPoint {
  readonly x: number;
  readonly y: number;
  readonly layer: number;
}

/** `index` has the names of the design's nets. */
export function findRefusals(given: SegmentsFile, design: Design, index: NameIndex, onFault: FaultListener): void {
  const { file } = given;
  const { names, lineOfNet } = file;
  const refuse = (listed: number, net: number, subject: string, { why, line }: Refusal): void => {
    const message = `OpenROAD refuses ${subject}: ${why}`;
    onFault({ kind: "refused", net: nameAt(names, listed), line: line ?? lineOfNet.values[listed], message }, net);
  };
  if (given.firstOddLine !== undefined) refuse(0, NOT_FOUND, "the file", { why: ODD_LINE, line: given.firstOddLine });
  const { scale, grid } = design;
  if (!scale) return;
  const lattice = openroadLatticeOf(grid.borders, scale);
  if (!scale.openroadTile.isUsed || !file.liesOnLattice(lattice)) {
    const centres = `the centres of its own GCells, at ${lattice.firstCentre.join(" ")} and every ${lattice.side} from there`;
    refuse(0, NOT_FOUND, "the file", { why: `segments must end at ${centres} (GRT-0263)` });
    return;
  }
  const judge = new NetJudge(design, lattice);
  for (let listed = 0; listed < names.count; listed++) {
    const name = names.bytes.subarray(names.start[listed], names.start[listed + 1]);
    const net = index.findHoweverEscaped(name);
    if (net === NOT_FOUND) continue;
    const refusal =
      index.find(name) === net
        ? judge.refusalOf(net, file.segmentsOf(listed))
        : { why: `it knows the net only as ${netName(design.nets, net)} (GRT-0258)` };
    if (refusal) refuse(listed, net, `net ${nameAt(names, listed)}`, refusal);
  }
}

class NetJudge {
  private readonly pieces = new DisjointSets();

  constructor(
    private readonly design: Design,
    private readonly lattice: Lattice,
  ) {}

  refusalOf(net: number, written: readonly WrittenSegment[]): Refusal | undefined {
    if (written.length === 0) return undefined;
    if (hasTrait(this.design.nets, net, UNKNOWN_TO_OPENROAD))
      return { why: "it keeps no route for a supply, a special net or two blocks that abut, and crashes on one" };
    const segments = written.map(({ ends }) => ends.map((end) => this.onGrid(end)));
    // The reader has reported those.
    if (segments.flat().some(({ layer }) => layer < 0)) return undefined;
    for (const [at, [from, to]] of segments.entries()) {
      const { line } = written[at];
      if (keyOf(from) === keyOf(to)) return { why: "a segment has no length (GRT-0264)", line };
      if (Math.abs(from.layer - to.layer) > 1) return { why: "a via spans more than one layer (GRT-0075)", line };
    }
    return this.refusalOfTree(net, segments);
  }

  /** OpenROAD joins segments, and pins, only at the segments' ends. */
  private refusalOfTree(net: number, segments: readonly (readonly GridPoint[])[]): Refusal | undefined {
    const ends = new Map<string, number>();
    let pieceCount = segments.length;
    this.pieces.reset(segments.length);
    for (const [segment, points] of segments.entries()) {
      for (const key of points.map(keyOf)) {
        if (this.pieces.join(ends.get(key) ?? segment, segment)) pieceCount--;
        ends.set(key, segment);
      }
    }
    const { pinStart } = this.design.nets;
    for (let pin = pinStart[net]; pin < pinStart[net + 1]; pin++) {
      const wanted = this.openroadPointsOf(pin);
      if (wanted.length === 0 || wanted.some((point) => ends.has(keyOf(point)))) continue;
      const [{ x, y, layer }] = wanted;
      const { firstCentre, side } = this.lattice;
      const end = [firstCentre[0] + x * side, firstCentre[1] + y * side, layerName(this.design.grid, layer)].join(" ");
      const place = `pin ${pin - pinStart[net] + 1}, at ${end}`;
      return wanted.some((point) => segments.some((segment) => covers(segment, point)))
        ? { why: `a wire passes ${place}, and must be split there (RSZ-0074)` }
        : { why: `the route misses the place where it looks for ${place} (GRT-0263)` };
    }
    return pieceCount > 1 ? { why: "its segments must meet at their ends (RSZ-0074)" } : undefined;
  }

  private openroadPointsOf(pin: number): GridPoint[] {
    const { accessStart, accessTile, accessLayer, accessFlags } = this.design.nets;
    const points: GridPoint[] = [];
    for (let at = accessStart[pin]; at < accessStart[pin + 1]; at++) {
      const flags = accessFlags[at];
      if (!(flags & OPENROAD_ACCESS)) continue;
      const overhang = (flags >> OVERHANG_SHIFT) * (flags & OVERHANG_IS_BACKWARDS ? -1 : 1);
      const up = flags & OVERHANG_IS_VERTICAL ? overhang : 0;
      points.push({ x: tileX(accessTile[at]) + overhang - up, y: tileY(accessTile[at]) + up, layer: accessLayer[at] });
    }
    return points;
  }

  private onGrid({ x, y, layer }: WrittenSegment["ends"][number]): GridPoint {
    const { firstCentre, side } = this.lattice;
    return {
      x: (x - firstCentre[0]) / side,
      y: (y - firstCentre[1]) / side,
      layer: this.design.grid.layerNames?.indexOf(layer) ?? -1,
    };
  }
}

function keyOf({ x, y, layer }: GridPoint): string {
  return `${x} ${y} ${layer}`;
}

function covers([from, to]: readonly GridPoint[], point: GridPoint): boolean {
  return (["x", "y", "layer"] as const).every((axis) => (point[axis] - from[axis]) * (point[axis] - to[axis]) <= 0);
}
