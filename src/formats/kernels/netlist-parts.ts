// How the nets in parts join a netlist.

import type { NetlistBuilder } from "../../design/netlist-builder.js";
import type { Targets } from "./kernel-job.js";
import type { Part } from "./part.js";

/** All but their names. */
export function appendNets(part: Part, builder: NetlistBuilder): void {
  const { nets, pins, points } = builder;
  for (const column of ["id", "rule", "traits"] as const) part.send(column, nets.count);
  part.send("pinEnd", nets.count + 1, pins);
  part.send("accessEnd", pins + 1, points);
  for (const column of ["accessTile", "accessLayer", "accessFlags"] as const) part.send(column, points);
  builder.extend(part.bytesIn("id") / 4, pinsIn(part), part.bytesIn("accessLayer"));
}

export function pinsIn(part: Part): number {
  return part.bytesIn("accessEnd") / 4;
}

export function targetsOfNets({ nets }: NetlistBuilder): Targets {
  const { id, rule, traits, pinStart: pinEnd, accessStart: accessEnd, accessTile, accessLayer, accessFlags } = nets;
  return { id, rule, traits, pinEnd, accessEnd, accessTile, accessLayer, accessFlags };
}
