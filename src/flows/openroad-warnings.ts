// What a user who hands a DEF's routes to OpenROAD should know about the files.
import type { Design } from "../design/design.js";
import { hasTrait, netName, pinCount, SKIPPED, UNKNOWN_TO_OPENROAD } from "../design/netlist.js";
import type { Reading } from "../formats/reading.js";
import type { SideFiles } from "./side-files.js";

export function warnForOpenroad(
  { scale, nets }: Design,
  { segments }: SideFiles,
  { options, warnings }: Reading,
): void {
  if (!scale) return;
  const { databaseScale, unitsPerMicron, openroadTile } = scale;
  if (databaseScale > 1) {
    const units = `${databaseScale * unitsPerMicron} units per micron, and not in the DEF's ${unitsPerMicron}`;
    warnings.add("units", `${options.design}: the routes are written as OpenROAD reads them, in the LEF's ${units}`);
  }
  if (!segments) return;
  if (!openroadTile.isUsed)
    warnings.add(
      "tilings",
      `OpenROAD will refuse the segments, since its own GCells have a side of ${openroadTile.side}`,
    );
  for (let net = 0; net < nets.count; net++) {
    if (!hasTrait(nets, net, UNKNOWN_TO_OPENROAD) || hasTrait(nets, net, SKIPPED) || pinCount(nets, net) < 2) continue;
    const message = `net ${netName(nets, net)} is left out of the segments, since OpenROAD keeps no route for it`;
    warnings.add("nets left out of the segments", message);
  }
}
