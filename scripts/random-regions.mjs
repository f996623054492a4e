// Seeded problems for the tests and benchmarks of detailed routing.
import { Random, shuffled } from "../dist/base/random.js";
import { channelOf, NetMaker, offsetsWithin } from "../dist/detail/model/region.js";

export const range = (count) => Array.from({ length: count }, (_, at) => at);

/** Ids for `places` places: each net gets two, a share of the rest go to any net, and the others stay empty. */
function scattered(random, places, nets, extra) {
  const ids = range(places).map((at) =>
    at < 2 * nets ? (at >> 1) + 1 : random.fraction() < extra ? 1 + random.below(nets) : 0,
  );
  return shuffled(ids, random);
}

export function randomChannel(seed, { width, nets, extra = 0.3 }) {
  const ids = scattered(new Random(seed), 2 * width, nets, extra);
  return channelOf(ids.slice(0, width), ids.slice(width));
}

/** No column has two pins, so there is no vertical constraint. */
export function unconstrainedChannel(seed, { width, nets, extra = 0.3, topShare = 0.5 }) {
  const random = new Random(seed);
  const ids = scattered(random, width, nets, extra);
  const isTop = ids.map(() => random.fraction() < topShare);
  return channelOf(
    ids.map((id, x) => (isTop[x] ? id : 0)),
    ids.map((id, x) => (isTop[x] ? 0 : id)),
  );
}

/** Two pins in each column, the lower id on top, so there is no cycle. A net's pins lie within `reach` columns. */
export function constrainedChannel(seed, { nets, reach }) {
  const random = new Random(seed);
  const ids = shuffled(range(nets), random)
    .flatMap((id, at) => [0, 1].map(() => ({ id: id + 1, x: at + reach * random.fraction() })))
    .sort((one, other) => one.x - other.x)
    .map(({ id }) => id);
  const [top, bottom] = [Math.min, Math.max].map((pick) => range(nets).map((x) => pick(ids[2 * x], ids[2 * x + 1])));
  return channelOf(top, bottom);
}

/** The ids go anticlockwise from the lower left corner. */
export function switchboxOf(width, height, ids) {
  const places = [
    ...range(width).map((at) => [at + 1, 0]),
    ...range(height).map((at) => [width + 1, at + 1]),
    ...range(width).map((at) => [width - at, height + 1]),
    ...range(height).map((at) => [0, height - at]),
  ];
  const maker = new NetMaker();
  for (const [at, id] of ids.entries()) if (id !== 0) maker.add(id, ...places[at]);
  return { kind: "switchbox", width, height, nets: maker.nets() };
}

export function randomSwitchbox(seed, { width, height, nets, extra = 0.1 }) {
  return switchboxOf(width, height, scattered(new Random(seed), 2 * (width + height), nets, extra));
}

/** Ids along a line, such that no two nets cross. */
export function nestedIds(random, places, firstId = 1) {
  const open = [];
  let next = firstId;
  return range(places).map((at) => {
    const left = places - at;
    if (open.length === left || (open.length > 0 && random.fraction() < 0.35)) return open.pop();
    if (left - open.length < 2 || random.fraction() < 0.2) return 0;
    open.push(next);
    return next++;
  });
}

/** Nets of two to four pins on layer 1, each within `reach` of the net's centre. With `apart`, no two are neighbours. */
export function randomArea(seed, { width, height, nets, reach = width, apart = false }) {
  const random = new Random(seed);
  const maker = new NetMaker();
  const taken = new Set();
  for (let id = 1; id <= nets; id++) {
    const centre = [1 + random.below(width), 1 + random.below(height)];
    for (let pins = 2 + Math.floor(3 * random.fraction() ** 3), tries = 0; pins > 0; tries++) {
      // Where all is taken, the net must look farther.
      const far = reach + (tries >> 9);
      const [x, y] = centre.map((middle) => middle - far + random.below(2 * far + 1));
      if (x < 1 || x > width || y < 1 || y > height || taken.has(`${x},${y}`)) continue;
      for (const [across, up] of offsetsWithin(apart ? 2 : 1)) taken.add(`${x + across},${y + up}`);
      maker.add(id, x, y, 1);
      pins--;
    }
  }
  return { kind: "area", width, height, nets: maker.nets() };
}

/** Rows of packages with two rows of eight pins each, spaced like the board in Hashimoto and Stevens's paper. */
export function randomBoard(seed, { rows, columns, nets }) {
  const places = range(rows).flatMap((row) =>
    range(columns).flatMap((column) =>
      range(16).map((pin) => [10 + 24 * column + 2 * (pin >> 1), 15 + 21 * row + 6 * (pin & 1)]),
    ),
  );
  const maker = new NetMaker();
  for (const [at, id] of scattered(new Random(seed), places.length, nets, 0.05).entries())
    if (id !== 0) maker.add(id, ...places[at], 1);
  return { kind: "area", width: 24 * columns + 9, height: 21 * rows + 14, nets: maker.nets() };
}

/** A value change dump in which each net toggles at its own rate. Some follow another net, or its inverse, as gates do. */
export function randomDump(seed, { nets }, cycles = 200) {
  const random = new Random(seed);
  const waves = [];
  for (const _ of nets) {
    const leader = waves.length > 0 && random.fraction() < 0.4 ? waves[random.below(waves.length)] : undefined;
    const [rate, inverse] = [0.5 * random.fraction() ** 2, random.below(2)];
    let value = random.below(2);
    waves.push(
      range(cycles).map((cycle) => {
        value ^= Number(random.fraction() < rate);
        return leader ? leader[cycle] ^ inverse : value;
      }),
    );
  }
  const changesAt = (cycle) =>
    nets.flatMap(({ id }, net) => (waves[net][cycle] === waves[net][cycle - 1] ? [] : `${waves[net][cycle]}c${id}`));
  const signals = nets.map(({ id }) => `$var wire 1 c${id} net${id} $end`);
  const changes = range(cycles).flatMap((cycle) => [`#${cycle}`, ...changesAt(cycle)]);
  return ["$timescale 1ns $end", ...signals, "$enddefinitions $end", ...changes, `#${cycles}`, ""].join("\n");
}
