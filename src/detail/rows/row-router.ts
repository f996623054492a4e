// Global routing on rows. Each net grows as a tree from pin to nearest pin. A link between rows runs straight through
// those between, and along the one channel where that is cheapest. Feed-throughs may lie anywhere as yet.
import type { Chip, RowPosition } from "./chip.js";
import { Densities } from "./densities.js";
import { type Terminal, Wiring } from "./wiring.js";

const PASSES = 4;
/** Feed-throughs are scarcer than tracks, so a row counts as this many times its height. */
const ROW_WEIGHT = 1.5;

interface Link {
  readonly ends: readonly [Terminal, Terminal];
  readonly channel: number;
}

interface Route {
  readonly terminals: Terminal[];
  readonly links: Link[];
}

export function routeRows(chip: Chip): Wiring {
  const densities = new Densities(chip.rows.length, chip.columns);
  const routes: Route[] = [];
  const count = ({ links }: Route, by: 1 | -1): void => {
    for (const { ends, channel } of links) densities.change(channel, ...columnsBetween(...ends), by);
  };
  for (let pass = 0; pass < PASSES; pass++) {
    for (const [net, { pins }] of chip.nets.entries()) {
      if (net % Math.ceil(chip.nets.length / 16) === 0) densities.refresh();
      if (pass > 0) count(routes[net], -1);
      routes[net] = routeNet(chip, densities, net, pins);
      count(routes[net], 1);
    }
  }
  const wiring = new Wiring(chip);
  for (const { terminals, links } of routes) {
    for (const terminal of terminals) wiring.terminals.push(terminal);
    for (const { ends, channel } of links) wiring.join(...ends, channel);
  }
  return wiring;
}

function columnsBetween({ column: one }: RowPosition, { column: other }: RowPosition): [number, number] {
  return one === other ? [1, 0] : [Math.min(one, other), Math.max(one, other)];
}

function routeNet(chip: Chip, densities: Densities, net: number, pins: readonly RowPosition[]): Route {
  const route: Route = { terminals: [], links: [] };
  const terminalAt = (row: number, column: number, isFeedThrough: boolean): Terminal => ({
    net,
    row,
    column,
    isFeedThrough,
    trunks: [undefined, undefined],
  });
  const rowCost = (ROW_WEIGHT * chip.rowHeight) / chip.columnPitch;
  const distance = (one: RowPosition, other: RowPosition): number =>
    Math.abs(one.column - other.column) + rowCost * Math.abs(one.row - other.row);
  const [root, ...others] = pins.map(({ row, column }) => terminalAt(row, column, false));
  const waiting = others.map((pin) => ({ pin, nearest: root }));
  const add = (terminal: Terminal): Terminal => {
    route.terminals.push(terminal);
    for (const each of waiting)
      if (distance(each.pin, terminal) < distance(each.pin, each.nearest)) each.nearest = terminal;
    return terminal;
  };
  if (root) add(root);
  while (waiting.length > 0) {
    const next = waiting.reduce((best, each) =>
      distance(each.pin, each.nearest) < distance(best.pin, best.nearest) ? each : best,
    );
    waiting.splice(waiting.indexOf(next), 1);
    const [low, high] = [add(next.pin), next.nearest].sort((one, other) => one.row - other.row);
    const turn = cheapestChannel(chip, densities, low, high);
    let below = low;
    for (let row = low.row + 1; row < high.row; row++) {
      const feedThrough = add(terminalAt(row, row < turn ? low.column : high.column, true));
      route.links.push({ ends: [below, feedThrough], channel: row });
      below = feedThrough;
    }
    route.links.push({ ends: [below, high], channel: low.row === high.row ? turn : high.row });
  }
  return route;
}

/** There is no channel above the top row. */
function cheapestChannel({ rows }: Chip, densities: Densities, low: RowPosition, high: RowPosition): number {
  const [first, last] =
    low.row === high.row ? [low.row, Math.min(rows.length - 1, low.row + 1)] : [low.row + 1, high.row];
  let best = { channel: first, cost: Number.POSITIVE_INFINITY };
  for (let channel = first; channel <= last && first < last; channel++) {
    const cost = densities.costOf(channel, ...columnsBetween(low, high));
    if (cost < best.cost) best = { channel, cost };
  }
  return best.channel;
}
