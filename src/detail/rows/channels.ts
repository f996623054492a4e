// From a placed design to its channels, and the check that those join every net.
import { DisjointSets } from "../../base/disjoint-sets.js";
import { channelOf, type Problem } from "../model/region.js";
import type { Assignment } from "../run/settings.js";
import { type Stop, shouldStop } from "../run/stop.js";
import type { FarmFigures } from "../summary.js";
import { type Chip, type ChipSource, type RowPosition, readChip } from "./chip.js";
import { assignByFarm } from "./farm.js";
import { routeRows } from "./row-router.js";
import { assignNearestFree } from "./slots.js";
import type { Wiring } from "./wiring.js";

export interface ChipTask {
  readonly source: ChipSource;
  readonly assignment: Assignment;
  readonly polish: boolean;
  readonly stop: Stop;
}

export interface CutChip {
  readonly chip: Chip;
  /** For each net. */
  readonly feedThroughs: readonly RowPosition[][];
  /** For each net, the ids that it has in the channels: its number from 1, and more where it has two trunks in one. */
  readonly ids: readonly number[][];
  readonly channels: readonly Problem[];
  readonly figures?: FarmFigures;
}

export async function cutChip({ source, assignment, polish, stop }: ChipTask): Promise<CutChip> {
  const wiring = routeRows(await readChip(source));
  const figures = assignment === "farm" ? assignByFarm(wiring, polish, () => shouldStop(stop)) : undefined;
  if (!figures) assignNearestFree(wiring);
  const feedThroughs = wiring.chip.nets.map((): RowPosition[] => []);
  for (const { net, row, column } of wiring.feedThroughs()) feedThroughs[net].push({ row, column });
  return { chip: wiring.chip, feedThroughs, figures, ...channelsOf(wiring) };
}

function channelsOf({ chip, trunks }: Wiring): Pick<CutChip, "ids" | "channels"> {
  const ids = chip.nets.map((_, net) => [net + 1]);
  let lastId = chip.nets.length;
  const channels = chip.rows.map(() => ({
    top: new Array(chip.columns).fill(0),
    bottom: new Array(chip.columns).fill(0),
    used: new Set<number>(),
  }));
  for (const { channel, terminals } of trunks) {
    const { top, bottom, used } = channels[channel];
    const own = ids[terminals[0].net];
    if (own.every((id) => used.has(id))) own.push(++lastId);
    const id = own.find((each) => !used.has(each)) ?? lastId;
    used.add(id);
    for (const { row, column } of terminals) (row === channel ? top : bottom)[column - 1] = id;
  }
  return { ids, channels: channels.map(({ top, bottom }) => channelOf(top, bottom)) };
}

/** The nets that are open or touch another, if each channel joins the pins that have one id. It uses only positions. */
export function brokenNets({ chip, feedThroughs, channels }: CutChip): number[] {
  const placeOf = (row: number, column: number): number => row * (chip.columns + 1) + column;
  const joined = new DisjointSets();
  joined.reset(placeOf(chip.rows.length, 0));
  for (const [channel, { nets }] of channels.entries()) {
    for (const { pins } of nets) {
      const places = pins.map(({ x, y }) => placeOf(y > 0 ? channel : channel - 1, x));
      for (const place of places) joined.join(places[0], place);
    }
  }
  const owners = new Map<number, number>();
  const broken = new Set<number>();
  for (const [net, { pins }] of chip.nets.entries()) {
    const groups = new Set([...pins, ...feedThroughs[net]].map(({ row, column }) => joined.find(placeOf(row, column))));
    if (groups.size > 1) broken.add(net);
    for (const group of groups) {
      const other = owners.get(group);
      if (other !== undefined) broken.add(net).add(other);
      owners.set(group, net);
    }
  }
  return [...broken];
}
