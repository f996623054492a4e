import type { Design } from "../design/design.js";
import { pinCount } from "../design/netlist.js";

const MOST_PINS_CHECKED = 1000;

export function isAboveContestLimit({ format, nets }: Design, net: number): boolean {
  return format === "ispd2008" && pinCount(nets, net) > MOST_PINS_CHECKED;
}

/** Why the script of the ISPD 2008 contest lets a result leave a net out, if it does. */
export function whyOmissible(design: Design, net: number): string | undefined {
  const { format, nets } = design;
  if (format !== "ispd2008") return undefined;
  if (isAboveContestLimit(design, net)) return `above ${MOST_PINS_CHECKED} pins`;
  const tiles = nets.accessTile.subarray(
    nets.accessStart[nets.pinStart[net]],
    nets.accessStart[nets.pinStart[net + 1]],
  );
  return tiles.every((tile) => tile === tiles[0]) ? "within one GCell" : undefined;
}
