import { Room } from "../../../base/columns.js";
import type { Warnings } from "../../../base/warnings.js";
import type { OwnTrack } from "../../../design/design.js";
import type { Grid } from "../../../design/grid.js";
import { MAX_WIRE_WIDTH } from "../../../design/limits.js";
import { ALREADY_WIRED, hasTrait, type Netlist, SUPPLY } from "../../../design/netlist.js";
import { NetlistBuilder } from "../../../design/netlist-builder.js";
import { createWireRules, type WireRules } from "../../../design/wire-rules.js";
import { Finding, MOST_PARTS, ReadTask } from "../../../wasm/generated/constants.js";
import { appendNets, targetsOfNets } from "../../kernels/netlist-parts.js";
import { PartJob } from "../../kernels/part-job.js";
import type { ReadingSpace } from "../../kernels/reading-space.js";
import type { DefNets } from "../def/def-nets.js";
import type { TrackLayer } from "../lef/library.js";
import type { PlacementSource } from "../placement-tables.js";
import { USUAL_RULE, type WireSizes } from "../technology.js";
import { ListedPins } from "./listed-pins.js";
import { ownTracksOf } from "./own-wires.js";
import { areJoined } from "./touching.js";
import { TouchingPins } from "./touching-pins.js";

const ROUNDING_TOLERANCE = 1e-9;
const NETS_PER_PART = 2048;
/** More than most layouts have. Room that is never written costs nothing. */
const POINTS_PER_PIN = 3;
const FINDING_WORDS = 3;

/** `placement` is the address of the source's tables. kernels/read/pin-access.ts has the rules. */
export async function putNetsOnTiles(
  space: ReadingSpace,
  placement: number,
  { layout, connections, layers }: PlacementSource,
  { grid, warnings, haveCellsMoved }: { grid: Grid; warnings: Warnings; haveCellsMoved: boolean },
): Promise<{ nets: Netlist; rules: WireRules; ownTracks: OwnTrack[] }> {
  const { nets, findings } = await placeAll(space, placement, connections.nets);
  const pins = new ListedPins(layout, connections);
  const mayTouch: number[] = [];
  for (const words of findings) {
    for (let at = 0; at < words.length; at += FINDING_WORDS) {
      const [finding, net, pin] = words.subarray(at, at + FINDING_WORDS);
      if (finding === Finding.mayAbut) mayTouch.push(net);
      else pins.report(finding, net, pin, warnings);
    }
  }
  const ownTracks: OwnTrack[] = [];
  for (const [net, wiring] of connections.nets.wiring) {
    if (hasTrait(nets, net, SUPPLY)) continue;
    if (!hasTrait(nets, net, ALREADY_WIRED)) for (const track of ownTracksOf(net, wiring, grid)) ownTracks.push(track);
    else if (!haveCellsMoved || areJoined(pins.piecesOf(net), wiring)) continue;
    nets.traits[net] &= ~ALREADY_WIRED;
    pins.warnOfGap(net, warnings);
  }
  const touching = new TouchingPins(nets, grid);
  for (const net of mayTouch) if (!hasTrait(nets, net, ALREADY_WIRED)) touching.findIn(net, pins.piecesOf(net));
  const { rules } = layout.technology;
  const inUse = rules.length > 1 ? renumberRules(nets) : [USUAL_RULE];
  return {
    nets: touching.withExits(),
    ownTracks: [...ownTracks, ...touching.ownTracks],
    rules: createWireRules(
      inUse.map((rule) => tracksTaken(rules[rule], layers)),
      layers.length,
    ),
  };
}

/** A page of nets at a time, so that the parts stay small. */
async function placeAll(
  space: ReadingSpace,
  setup: number,
  listed: DefNets,
): Promise<{ nets: Netlist; findings: Int32Array[] }> {
  const { count } = listed.names;
  const builder = new NetlistBuilder(new Room(0), listed.names);
  builder.reserve(count, listed.numberOfPin.length, POINTS_PER_PIN * listed.numberOfPin.length);
  const job = new PartJob(space, () => targetsOfNets(builder));
  const findings: Int32Array[] = [];
  for (let first = 0; first < count; first += MOST_PARTS * NETS_PER_PART) {
    const parts = job.takeParts(Math.ceil((count - first) / NETS_PER_PART));
    for (const [index, { fields }] of parts.entries()) {
      fields.from = first + index * NETS_PER_PART;
      fields.to = Math.min(count, fields.from + NETS_PER_PART);
    }
    await job.fill(ReadTask.placeNets, setup);
    for (const part of parts) {
      appendNets(part, builder);
      if (part.bytesIn("finding") > 0) findings.push(part.intsIn("finding").slice());
    }
    await job.copy();
  }
  return { nets: builder.nets, findings };
}

/** Numbers the rules in the order in which nets first follow them, and returns their former numbers. */
function renumberRules({ count, rule }: Netlist): number[] {
  const inUse = [USUAL_RULE];
  for (let net = 0; net < count; net++) {
    if (rule[net] === USUAL_RULE) continue;
    if (!inUse.includes(rule[net])) inUse.push(rule[net]);
    rule[net] = inUse.indexOf(rule[net]);
  }
  return inUse;
}

/** A wide wire shuts the tracks on both sides of its own, as far as a usual wire would come too near. */
function tracksTaken(sizes: WireSizes, layers: readonly TrackLayer[]): number[] {
  const covering = (length: number, pitch: number): number =>
    Math.max(1, Math.ceil(length / pitch - ROUNDING_TOLERANCE));
  return layers.map((own, layer) => {
    const { width, spacing } = sizes[layer];
    if (width === own.width && spacing === own.spacing) return 1;
    const usablePitch = own.pitch * covering(own.width + own.spacing, own.pitch);
    return Math.min(MAX_WIRE_WIDTH, 2 * covering((width + own.width) / 2 + spacing, usablePitch) - 1);
  });
}
