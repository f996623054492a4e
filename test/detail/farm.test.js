import { expect, test } from "vitest";
import { range } from "../../scripts/random-regions.mjs";
import { assignByFarm } from "../../src/detail/rows/farm.ts";
import { Wiring } from "../../src/detail/rows/wiring.ts";
import { classOf } from "../../src/detail/rows/zones.ts";

const EVEN = range(20).map((at) => 2 * at + 2);

/**
 * Four rows of 40 columns, in cells of ten. A net is a path of terminals, each `[row, column]`, with "f" for a
 * feed-through. A step within one row lies in the channel below it.
 */
function wiringOf(nets, feedThroughsIn = () => EVEN) {
  const rows = range(4).map((row) => ({ cells: [1, 11, 21, 31], feedThroughs: feedThroughsIn(row) }));
  const wiring = new Wiring({ columns: 40, rows });
  for (const [net, path] of nets.entries()) {
    const own = path.map(([row, column, kind]) => ({ net, row, column, isFeedThrough: kind === "f", trunks: [] }));
    wiring.terminals.push(...own);
    for (const [at, to] of own.slice(1).entries()) wiring.join(own[at], to, Math.max(own[at].row, to.row));
  }
  return wiring;
}

function assigned(wiring) {
  const { reversedPins } = assignByFarm(wiring, false, () => false);
  return { reversedPins, columns: wiring.feedThroughs().map(({ column }) => column), peaks: wiring.densities.peaks() };
}

/** A net from row 0 to row 2, through row 1. */
const through = (lower, column, upper) => [
  [0, lower],
  [1, column, "f"],
  [2, upper],
];
/** The same, with one more pin in each outer row, so that neither trunk is a jog that could be removed. */
const forked = (lower, column, upper) => [[0, lower[0]], ...through(lower[1], column, upper[0]), [2, upper[1]]];

function forkedWiring(nets, feedThroughsIn) {
  const wiring = wiringOf(
    nets.map((net) => net.slice(1, 4)),
    feedThroughsIn,
  );
  for (const [net, path] of nets.entries()) {
    for (const [[row, column], channel] of [
      [path[0], 1],
      [path[4], 2],
    ]) {
      const pin = { net, row, column, isFeedThrough: false, trunks: [] };
      wiring.terminals.push(pin);
      wiring.join(pin, wiring.feedThroughs()[net], channel);
    }
  }
  return wiring;
}

test("a class says where the upper and the lower trunk lead from the cell", () => {
  const wiring = forkedWiring([
    forked([1, 3], 15, [5, 7]),
    forked([31, 33], 15, [1, 3]),
    forked([5, 35], 15, [13, 37]),
  ]);
  expect(wiring.feedThroughs().map((terminal) => classOf(terminal, { left: 11, right: 20 }))).toEqual([11, 14, 65]);
});

test("nets that lead left take the cell's first slots, and those that lead right its last", () => {
  const wiring = forkedWiring([forked([31, 33], 13, [31, 33]), forked([1, 3], 19, [1, 3])], () => [12, 14, 16, 18]);
  expect(assigned(wiring)).toMatchObject({ columns: [18, 12], peaks: [0, 1, 1, 0] });
});

test("class 11 moves to a spare slot of the cell on its left", () => {
  expect(assigned(forkedWiring([forked([1, 3], 25, [1, 3])])).columns).toEqual([12]);
});

test("within a zone, nets take the order in which their wires need not cross", () => {
  const nets = [forked([5, 7], 13, [5, 7]), forked([1, 3], 17, [1, 3])];
  for (const order of [nets, nets.toReversed()]) {
    const { columns } = assigned(forkedWiring(order, () => [12, 14, 16]));
    expect(order === nets ? columns : columns.toReversed()).toEqual([14, 12]);
  }
});

test("classes 14 and 41 cross in the emptier channel", () => {
  const pair = [forked([31, 33], 13, [1, 3]), forked([1, 3], 17, [31, 33])];
  const columnsWith = (busyChannel) => {
    const wiring = forkedWiring(pair, () => [12, 18]);
    wiring.densities.change(busyChannel, 10, 21, 1);
    for (const _ of range(3)) wiring.densities.change(3 - busyChannel, 36, 40, 1);
    return assigned(wiring).columns;
  };
  expect([columnsWith(2), columnsWith(1)]).toEqual([
    [12, 18],
    [18, 12],
  ]);
});

test("feed-throughs in consecutive rows line up in the one column that is free in both", () => {
  const path = [
    [0, 15],
    [1, 15, "f"],
    [2, 15, "f"],
    [3, 15],
  ];
  const wiring = wiringOf([path], (row) => [[], [12, 18], [18, 20], []][row]);
  expect(assigned(wiring)).toMatchObject({ columns: [18, 18], peaks: [0, 1, 0, 1] });
});

test("pins are reversed to take a jog out of a channel's densest columns, but not into a full channel", () => {
  const outcomeWith = (wiresBeside) => {
    const wiring = wiringOf([
      [
        [1, 13],
        [2, 19],
      ],
    ]);
    wiring.densities.change(2, 13, 19, 1);
    for (const channel of [1, 3])
      for (const [left, right] of wiresBeside) wiring.densities.change(channel, left, right, 1);
    return assigned(wiring);
  };
  const elsewhere = [30, 40];
  expect(outcomeWith([elsewhere, elsewhere])).toMatchObject({ reversedPins: 2, peaks: [0, 2, 1, 2] });
  expect(outcomeWith([[1, 40]])).toMatchObject({ reversedPins: 0, peaks: [0, 1, 2, 1] });
});
