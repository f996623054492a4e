import { Room } from "../../../base/columns.js";
import type { Warnings } from "../../../base/warnings.js";
import { MAX_WIRE_WIDTH } from "../../../design/limits.js";
import { ABUTTED, ALREADY_WIRED, hasTrait, type Netlist, netName, SUPPLY } from "../../../design/netlist.js";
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
import type { Tokens } from "../tokens.js";
import { ListedPins } from "./listed-pins.js";
import { areJoined } from "./touching.js";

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
  warnings: Warnings,
): Promise<{ nets: Netlist; rules: WireRules }> {
  const { nets, findings } = await placeAll(space, placement, connections.nets);
  const pins = new ListedPins(layout, connections);
  for (const words of findings) {
    for (let at = 0; at < words.length; at += FINDING_WORDS) {
      const [finding, net, pin] = words.subarray(at, at + FINDING_WORDS);
      if (finding !== Finding.mayAbut) pins.report(finding, net, pin, warnings);
      else if (areJoined(pins.piecesOf(net), [])) nets.traits[net] |= ABUTTED;
    }
  }
  markWiredNets(connections.nets, pins, nets, layout.tokens, warnings);
  const { rules } = layout.technology;
  const inUse = rules.length > 1 ? renumberRules(nets) : [USUAL_RULE];
  return {
    nets,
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

function tracksTaken(sizes: WireSizes, layers: readonly TrackLayer[]): number[] {
  return layers.map((own, layer) => {
    const { width, spacing } = sizes[layer];
    const isUsual = width === own.width && spacing === own.spacing;
    return isUsual
      ? 1
      : Math.min(MAX_WIRE_WIDTH, Math.max(1, Math.ceil((width + spacing) / own.pitch - ROUNDING_TOLERANCE)));
  });
}

function markWiredNets(listed: DefNets, pins: ListedPins, nets: Netlist, tokens: Tokens, warnings: Warnings): void {
  for (const [net, wiring] of listed.wiring) {
    if (hasTrait(nets, net, SUPPLY)) continue;
    if (areJoined(pins.piecesOf(net), wiring)) nets.traits[net] |= ALREADY_WIRED;
    else {
      const what = "has wires that do not join its pins, and is routed anew";
      warnings.add(
        "nets that are partly wired",
        `${tokens.place(listed.lines.values[net])}: net ${netName(nets, net)} ${what}`,
      );
    }
  }
}
