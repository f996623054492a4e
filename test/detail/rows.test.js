import { readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { detailRows } from "../../dist/index.js";
import { range } from "../../scripts/random-regions.mjs";
import { Random } from "../../src/base/random.ts";
import { readProblem } from "../../src/detail/files/problem-file.ts";
import { readRouting } from "../../src/detail/files/routing-file.ts";
import { densityOf } from "../../src/detail/model/channel-measures.ts";
import { brokenNets, cutChip } from "../../src/detail/rows/channels.ts";
import { matchInOrder } from "../../src/detail/rows/matching.ts";
import { regionOf } from "../../src/detail/run/resolve-region.ts";
import { stopAfter } from "../../src/detail/run/stop.ts";
import { newFolder, SAMPLE, viaduct } from "../support/files.js";
import { filesWith, textAt } from "../support/reading.js";
import { legalScore } from "../support/regions.js";

/** Eight rows of twenty cells, each four sites wide. Pins lie on the cells' upper edges. */
function placedDesign(seed) {
  const random = new Random(seed);
  const nets = range(110).map(() =>
    range(1 + random.below(3) + random.below(2)).map(() => `c${random.below(160)} I : ${random.below(7) - 3} 5`),
  );
  const row = (at) =>
    `CoreRow Horizontal\nCoordinate : ${10 * at}\nHeight : 10\nSitewidth : 2\nSubrowOrigin : -20 NumSites : 80\nEnd`;
  return filesWith({
    "a.aux": "RowBasedPlacement : a.nodes a.nets a.pl a.scl\n",
    "a.nodes": `UCLA nodes 1.0\nNumNodes : 160\nNumTerminals : 0\n${range(160)
      .map((cell) => `c${cell} 8 10`)
      .join("\n")}`,
    "a.pl": `UCLA pl 1.0\n${range(160)
      .map((cell) => `c${cell} ${8 * (cell % 20) - 20} ${10 * Math.floor(cell / 20)} : N`)
      .join("\n")}`,
    "a.nets": `UCLA nets 1.0\nNumNets : 110\nNumPins : ${nets.flat().length}\n${nets.map((pins, net) => [`NetDegree : ${pins.length} "n${net}`, ...pins].join("\n")).join("\n")}`,
    "a.scl": `UCLA scl 1.0\nNumRows : 8\n${range(8).map(row).join("\n")}`,
  });
}

const cut = (seed, assignment, polish = true) =>
  cutChip({ source: { design: placedDesign(seed)["a.aux"], feedPitch: 2 }, assignment, polish, stop: stopAfter() });

test("wishes that collide spread around their mean, in order and within the slots", () => {
  expect(matchInOrder([1, 6, 6, 6, 20, 20], [2, 4, 6, 8, 10, 12, 14])).toEqual([2, 4, 6, 8, 12, 14]);
});

test("FARM lowers the densities of nearest-free assignment by 3% or more, and not at the peak's cost", async () => {
  for (const seed of [1, 2, 3]) {
    const chips = [await cut(seed, "farm"), await cut(seed, "nearest-free")];
    const [farm, nearest] = chips.map((chip) => chip.channels.map(densityOf));
    const sum = (densities) => densities.reduce((total, density) => total + density);
    expect(sum(farm)).toBeLessThanOrEqual(0.97 * sum(nearest));
    expect(Math.max(...farm)).toBeLessThanOrEqual(Math.max(...nearest));
  }
});

test("the paper's steps alone lower the densities, and the polish starts from them", async () => {
  const sumOf = ({ channels }) => channels.reduce((sum, channel) => sum + densityOf(channel), 0);
  for (const seed of [1, 2]) {
    const [alone, polished] = [await cut(seed, "farm", false), await cut(seed, "farm")];
    expect(sumOf(alone)).toBeLessThan(sumOf(await cut(seed, "nearest-free")));
    expect([polished.figures.unpolishedDensitySum, brokenNets(alone)]).toEqual([sumOf(alone), []]);
    expect(sumOf(polished)).toBeLessThanOrEqual(sumOf(alone));
  }
});

test("the check of the whole chip finds a net that a channel leaves open", async () => {
  const whole = await cut(1, "farm");
  const [{ id }, ...others] = whole.channels[3].nets;
  const damaged = { ...whole, channels: whole.channels.with(3, { ...whole.channels[3], nets: others }) };
  expect([brokenNets(whole), brokenNets(damaged)]).toEqual([[], [id - 1]]);
});

test("from the folder alone, every channel is legal and every net joins its pins, at any thread count", async () => {
  const files = placedDesign(1);
  const [folder, again] = [newFolder(), newFolder()];
  for (const name of ["channel-77.txt", "notes.txt"]) writeFileSync(join(folder, name), "earlier");
  const { status, stdout } = viaduct("detail", "rows", files["a.aux"], "-o", folder, "--threads", "2");
  expect([status, stdout]).toEqual([0, expect.stringContaining("110 nets, all connected")]);
  await detailRows({ design: files["a.aux"], output: again, threads: 1 });
  const names = readdirSync(again);
  expect(readdirSync(folder)).toEqual([...names, "notes.txt"].sort());
  for (const name of names) expect(textAt(join(folder, name))).toBe(textAt(join(again, name)));

  const { version, channels, nets } = JSON.parse(textAt(join(folder, "rows.json")));
  const trunks = channels.flatMap((name, channel) => {
    const problem = readProblem(join(folder, `${name}.txt`));
    legalScore(regionOf(problem, {}, 2), readRouting(join(folder, `${name}.route`), problem));
    return problem.nets.map(({ id, pins }) => ({
      id,
      spots: pins.map(({ x, y }) => `${y > 0 ? channel : channel - 1},${x}`),
    }));
  });
  const cellsOfPins = [...textAt(files["a.nets"]).matchAll(/^c(\d+)/gm)].map(([, cell]) => Math.floor(cell / 20));
  expect([version, nets[0].name, nets.flatMap(({ pins }) => pins.map(([row]) => row))]).toEqual([
    1,
    '"n0',
    cellsOfPins,
  ]);
  for (const { ids, pins, feedThroughs } of nets) {
    const reached = new Set([`${pins[0]}`]);
    for (const spot of reached)
      for (const { id, spots } of trunks)
        if (ids.includes(id) && spots.includes(spot)) for (const each of spots) reached.add(each);
    expect([...reached].sort()).toEqual([...pins, ...feedThroughs].map(String).sort());
    expect(feedThroughs.filter(([, column]) => column % 2 !== 0)).toEqual([]);
  }
  const spots = nets.flatMap(({ pins, feedThroughs }) => [...pins, ...feedThroughs].map(String));
  expect(new Set(spots).size).toBe(spots.length);
});

test("too few feed-throughs, and a design without rows, are said so", async () => {
  const output = newFolder();
  const { reason } = await detailRows({ design: placedDesign(1)["a.aux"], output, feedPitch: 40, threads: 1 });
  expect(reason).toMatch(/^\d+ nets cross row 1, which has 4 feed-throughs; lower --feed-pitch/);
  await expect(detailRows({ design: SAMPLE, output })).rejects.toThrow(
    "sample.gr:1: expected a Bookshelf list of files",
  );
  expect(readdirSync(output)).toEqual([]);
});
