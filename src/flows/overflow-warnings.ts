import { Warnings } from "../base/warnings.js";
import type { ForcedOverflow } from "../bounds/narrow-cuts/forced-overflow.js";
import type { Design } from "../design/design.js";
import { inMicrons, micronsText } from "../design/microns.js";

interface Circumstances {
  readonly hasKeptRoutes: boolean;
  readonly isStopped: boolean;
  readonly isOutOfRounds: boolean;
}

/** What a run that is not legal can say of why. */
export function overflowWarnings(
  design: Design,
  forced: readonly ForcedOverflow[],
  { hasKeptRoutes, isStopped, isOutOfRounds }: Circumstances,
): string[] {
  const warnings = new Warnings();
  for (const each of forced)
    warnings.add(
      each.kind === "pin" ? "places with pins that are shut in" : "cuts that are too narrow",
      describe(design, each),
    );
  const lines = warnings.list();
  if (hasKeptRoutes && !isStopped)
    lines.push("the kept routes may be what leaves no room; --release-kept lets those in the way go");
  if (isOutOfRounds) lines.push("negotiation has used up its --congestion-rounds; more of them may lower the overflow");
  else if (forced.length === 0 && !isStopped)
    lines.push(
      "overflow is left; `viaduct bound` on the design, with the same controls, may prove that no router can fit it",
    );
  return lines;
}

function describe(design: Design, { kind, area, nets, tracks, overflow, netNames }: ForcedOverflow): string {
  const { left, bottom, right, top } = area;
  const tiles =
    left === right && bottom === top
      ? `GCell (${left},${bottom})`
      : `an area within GCells (${left},${bottom})-(${right},${top})`;
  const place = tiles + micronsText(inMicrons(design, area));
  const names = netNames.join(", ") + (nets > netNames.length ? ` and ${nets - netNames.length} more` : "");
  const cause =
    kind === "pin"
      ? `${nets === 1 ? "a pin of net" : "pins of nets"} ${names} ${nets === 1 ? "is" : "are"} shut in: no track leaves ${place}`
      : `a cut is too narrow: ${nets} nets (${names}) must cross the border of ${place}, which has ${tracks} ${tracks === 1 ? "track" : "tracks"}`;
  return `${cause}; that forces an overflow of at least ${overflow}${design.format === "lefdef" ? " on the tracks as they are counted" : ""}`;
}
