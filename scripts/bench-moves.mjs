// Moves every standard cell by up to a tenth of a GCell, again and again, and sets an open router's calls against runs from scratch.
//
//   node scripts/bench-moves.mjs DESIGN OPTIONS [CALLS]
//
// OPTIONS are those of `openRouter`, as JSON.
import { Random } from "../dist/base/random.js";
import { openRouter } from "../dist/index.js";

const REACH_IN_GCELLS = 0.1;
/** Taller cells are macros, and stay. */
const MOST_HEIGHT_IN_MEDIANS = 4;

const [design, options = "{}", calls = "20"] = process.argv.slice(2);
const median = (values) => values.toSorted((one, other) => one - other)[values.length >> 1];

async function timed(name, work) {
  const start = performance.now();
  const { total, totalOverflow, startedOver } = await work();
  const seconds = (performance.now() - start) / 1000;
  console.log(
    `${name}: ${seconds.toFixed(2)} s, wire + vias ${total}, overflow ${totalOverflow}`,
    startedOver?.reason ?? "",
  );
  return { seconds, total, totalOverflow };
}

const router = await openRouter({ design, ...JSON.parse(options) });
const first = await timed("first", () => router.route());
const { xBorders } = await router.congestion();
const reach = Math.round(REACH_IN_GCELLS * (xBorders[2] - xBorders[1]));
const placed = await router.cells();
const mostHeight = MOST_HEIGHT_IN_MEDIANS * median(placed.height);
const cells = Int32Array.from(placed.x.keys()).filter((cell) => placed.height[cell] <= mostHeight);
const [x, y] = [placed.x, placed.y].map((places) => Float64Array.from(cells, (cell) => places[cell]));
const random = new Random(1);
const results = [];
for (let call = 1; call <= Number(calls); call++) {
  for (const places of [x, y]) for (const at of places.keys()) places[at] += random.below(2 * reach + 1) - reach;
  results.push(await timed(`call ${call}`, () => router.moveCells({ cells, x, y }).then(() => router.route())));
}
const fresh = await timed("from scratch", () => router.route({ fromScratch: true }));
await router.close();

const shares = results.map(({ seconds }) => seconds / first.seconds);
const last = results.at(-1);
console.log(
  `of the first call's time: median ${median(shares).toFixed(2)}, most ${Math.max(...shares).toFixed(2)};`,
  `wire + vias ${(100 * (last.total / fresh.total - 1)).toFixed(2)}% above a run from scratch;`,
  `overflow ${last.totalOverflow} against its ${fresh.totalOverflow}`,
);
