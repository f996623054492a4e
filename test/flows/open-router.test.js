import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { bound, check, detailCheck, generate, InputError, openRouter, route } from "../../dist/index.js";
import { Random } from "../../src/base/random.ts";
import { fileWith, newPath, ROOT, SAMPLE } from "../support/files.js";
import { checkInline } from "../support/inline.js";
import { lefDef } from "../support/lefdef.js";
import { opened, textOf } from "../support/open-routers.js";
import { textAt } from "../support/reading.js";
import { BOOKSHELF, written, writtenWith } from "../support/samples.js";

const CHIP = { design: join(ROOT, "data/sample.def"), lef: [join(ROOT, "data/sample.lef")] };
const sum = (values) => values.reduce((total, value) => total + value, 0);
const scoresOf = ({ legal, wire, vias, totalOverflow, layers }) => ({ legal, wire, vias, totalOverflow, layers });

const LAYERS = ["horizontal", "vertical", "horizontal", "vertical"].map((direction) => ({ direction, capacity: 6 }));
const TWO_PINS = { pinStart: Int32Array.of(0, 2), x: Int32Array.of(0, 2), y: Int32Array.of(0, 1) };
const SMALL = { width: 3, height: 2, layers: LAYERS.slice(0, 2), nets: TWO_PINS };

/** 1,500 nets of two to five pins on 40 by 40 GCells. */
function randomDesign(random) {
  const nets = { pinStart: [0], x: [], y: [] };
  for (let net = 0; net < 1500; net++) {
    const corner = [random.below(34), random.below(34)];
    for (let pins = 2 + random.below(4); pins > 0; pins--) {
      nets.x.push(corner[0] + random.below(7));
      nets.y.push(corner[1] + random.below(7));
    }
    nets.pinStart.push(nets.x.length);
  }
  return { width: 40, height: 40, layers: LAYERS, nets };
}

test("route() gives the result of route, and congestion() the summary's figures edge by edge", async () => {
  const output = newPath("out");
  const router = await opened({ design: SAMPLE });
  const summary = await router.route();
  expect(scoresOf(summary)).toEqual(scoresOf(await route({ design: SAMPLE, output, threads: 1 })));
  expect(await textOf(router)).toBe(textAt(output));
  const { layers } = await router.congestion();
  expect(layers.map(({ capacity, demand }) => [sum(capacity), sum(demand)])).toEqual(
    summary.layers.map(({ capacity, demand }) => [capacity, demand]),
  );
});

test("a design in memory has its capacities and its route at the documented places", async () => {
  const layers = [
    { direction: "horizontal", capacity: Int32Array.of(1, 0, 9, 0, 2, 9) },
    { direction: "vertical", capacity: [0, 3, 0, 9, 9, 9] },
  ];
  const router = await opened({ design: { ...SMALL, layers, nets: { ...TWO_PINS, names: ["größe"] } } });
  expect(await router.route()).toMatchObject({ legal: true, wire: 3, vias: 2 });
  const arrays = (await router.congestion()).layers.map(({ capacity, demand }) => [capacity.join(""), demand.join("")]);
  expect(arrays).toEqual([
    ["100020000000", "100010000000"],
    ["000000030000", "000000010000"],
  ]);
  const segments = await router.segments("größe");
  expect(segments).toHaveLength(5);
  expect(segments).toContainEqual({ from: { x: 1, y: 0, layer: 2 }, to: { x: 1, y: 1, layer: 2 } });
  expect(await router.segments(0)).toEqual(segments);
});

test("after pins move, few other nets change, and the routes are right for the moved design at any thread count", async () => {
  const texts = [];
  for (const threads of [1, 3]) {
    const random = new Random(4);
    const design = randomDesign(random);
    const { x, y } = design.nets;
    const router = await opened({ design, threads });
    expect((await router.route()).legal).toBe(true);
    let summary;
    for (let call = 0; call < 3; call++) {
      const before = new Set((await textOf(router)).split("!"));
      const pins = Array.from({ length: 50 }, (_, at) => 100 * at + random.below(100));
      for (const place of [x, y])
        for (const pin of pins) place[pin] = Math.max(0, Math.min(39, place[pin] + random.below(7) - 3));
      await router.movePins({ pins, x: pins.map((pin) => x[pin]), y: pins.map((pin) => y[pin]) });
      summary = await router.route();
      expect(summary).toMatchObject({ legal: true, faultCount: 0 });
      expect(summary.movedNets).toBeGreaterThan(40);
      const changed = (await textOf(router)).split("!").filter((text) => !before.has(text));
      expect(changed.length).toBeLessThan(2 * summary.movedNets);
    }
    texts.push(await textOf(router));

    const netLines = design.nets.pinStart.slice(1).map((end, net, ends) => {
      const pins = x
        .slice(ends[net - 1] ?? 0, end)
        .map((column, at) => `${column} ${y[(ends[net - 1] ?? 0) + at]} 1\n`);
      return `n${net} ${net} ${pins.length} 1\n${pins.join("")}`;
    });
    const header = `grid 40 40 4\nvertical capacity 0 6 0 6\nhorizontal capacity 6 0 6 0
minimum width 1 1 1 1\nminimum spacing 0 0 0 0\nvia spacing 0 0 0 0\n0 0 1 1\nnum net 1500\n`;
    const checked = await checkInline({ design: fileWith(header + netLines.join("")), routes: fileWith(texts.at(-1)) });
    expect(scoresOf(checked)).toEqual(scoresOf(summary));
    const fresh = await router.route({ fromScratch: true });
    expect(fresh.movedNets).toBeUndefined();
    expect(summary.total / fresh.total).toBeLessThan(1.02);
  }
  expect(texts[1]).toBe(texts[0]);
});

test("a net can shrink to one GCell and grow again, and both its pins can move", async () => {
  const others = Array.from({ length: 30 }, (_, net) => 3 + net);
  const nets = { pinStart: [0, 2, ...others], x: [0, 2, ...others.map(() => 0)], y: [0, 1, ...others.map(() => 0)] };
  const router = await opened({ design: { ...SMALL, nets } });
  await router.route();
  for (const [x, y, layer, wire, vias] of [
    [[0, 0], [0, 0], [1, 2], 0, 1],
    [[0, 2], [0, 0], [1, 1], 2, 0],
    [[1, 1], [1, 0], [2, 2], 1, 0],
  ]) {
    await router.movePins({ pins: [0, 1], x, y, layer });
    expect(await router.route()).toMatchObject({ legal: true, movedNets: 1, wire, vias });
  }
  expect(await router.route()).toMatchObject({ movedNets: 0, wire: 1 });
});

test("moved Bookshelf cells take their pins and blockages along, as a new .pl would", async () => {
  const router = await opened(written(BOOKSHELF));
  await router.route();
  await router.moveCells({ cells: ["zelle/ü", "ram"], x: [22, 0], y: [2, 20], orientation: ["FN", "N"] });
  const summary = await router.route();
  const placement = "zelle/ü 22 2 : FN\npad 34 4 : N\nram 0 20 : N\nell 20 20 : N\n";
  const moved = writtenWith(BOOKSHELF, "a.pl", BOOKSHELF.files["a.pl"], placement);
  const checked = await checkInline({ ...moved, routes: fileWith(await textOf(router)) });
  expect(scoresOf(summary)).toEqual(scoresOf(checked));
  expect(summary.placement).toEqual(checked.placement);
  expect([summary.legal, summary.wire]).toEqual([true, 1]);
});

test("moved DEF cells are rerouted alone, and the guides fit the DEF with those moves", async () => {
  const router = await opened({ ...CHIP, threads: 2 });
  await router.route();
  await router.moveCells({ cells: [0, 100], x: [9000, 2800], y: [4000, 30_000] });
  const summary = await router.route();
  expect(summary.movedNets).toBeGreaterThan(2);
  const def = textAt(CHIP.design)
    .replace(/(- g0 \w+ \+ PLACED) \( \d+ \d+/, "$1 ( 9000 4000")
    .replace(/(- g100 \w+ \+ PLACED) \( \d+ \d+/, "$1 ( 2800 30000");
  const checked = await checkInline({ ...CHIP, design: fileWith(def), routes: fileWith(await textOf(router)) });
  expect(scoresOf(checked)).toEqual({ ...scoresOf(summary), legal: true });
});

test("wires leave the tracks that a moved macro takes", async () => {
  const nets = {
    a: [
      [0, 2],
      [4, 2],
    ],
  };
  const router = await opened(lefDef({ nets, components: ["- m block + PLACED ( 1900 -100 ) N ;"] }));
  const before = await router.route();
  await router.moveCells({ cells: ["m"], x: [1900], y: [1900] });
  const after = await router.route();
  expect(after).toMatchObject({ legal: true, movedNets: 0 });
  expect(after.total).toBeGreaterThan(before.total);
});

describe("bad input", () => {
  test.each([
    [{ width: 0 }, "width must be a whole number"],
    [{ layers: [{ direction: "up", capacity: 1 }] }, "layers[0].direction must be one of"],
    [{ layers: [{ direction: "vertical", capacity: [1] }] }, "layers[0].capacity must have 6 entries, not 1"],
    [{ nets: { ...TWO_PINS, x: [0, 3] } }, "x[1] must be a whole number from 0 to 2, not 3"],
    [{ nets: { ...TWO_PINS, pinStart: [0, 2, 1, 2] } }, "pinStart must not fall"],
    [{ nets: { ...TWO_PINS, names: ["two words"] } }, "names[0] must be one word"],
    [{ nets: undefined }, "pinStart must be an array"],
  ])("a design with %j is refused", async (change, message) => {
    await expect(openRouter({ design: { ...SMALL, ...change }, threads: 1 })).rejects.toThrow(message);
  });

  test("a bad call changes nothing and leaves the router open, and a closed one says so", async () => {
    const router = await opened({ design: SMALL });
    await expect(router.congestion()).rejects.toThrow("call route() first");
    await expect(router.movePins({ pins: [0, 1], x: [1, 7], y: [0, 0] })).rejects.toThrow(InputError);
    await expect(router.moveCells({ cells: [0], x: [0], y: [0] })).rejects.toThrow("only a Bookshelf or DEF");
    expect([...(await router.pins()).x]).toEqual([0, 2]);
    expect((await router.route()).wire).toBe(3);
    await expect(router.segments("n7")).rejects.toThrow("no net is named n7");
    await router.close();
    await expect(router.route()).rejects.toThrow("the router is closed");
  });

  test("write does not replace the design", async () => {
    const options = written(BOOKSHELF);
    const router = await opened(options);
    await router.route();
    await expect(router.write(options.design)).rejects.toThrow("would replace");
  });
});

test("a router that is left open does not keep its process alive", () => {
  const program = `import { openRouter } from ${JSON.stringify(join(ROOT, "dist/index.js"))};
    const router = await openRouter({ design: ${JSON.stringify(SAMPLE)}, effort: "fast" });
    console.log((await router.route()).nets);`;
  const { status, stdout } = spawnSync(process.execPath, [fileWith(program, "a.mjs")], {
    encoding: "utf8",
    timeout: 120_000,
  });
  expect([status, stdout]).toEqual([0, "3000\n"]);
});

test("an option that a function does not know is named with the nearest that it does", async () => {
  const warning = (caller, given, nearest) =>
    `${caller} does not take the option ${given}, and ignores it; the nearest that it takes is ${nearest}`;
  const [design, output] = [newPath("a.gr"), newPath("out")];
  expect((await generate({ output: design, nets: 20, layer: 2 })).warnings).toEqual([
    warning("generate", "layer", "layers"),
  ]);
  const routed = await route({ design, output, threads: 1, efort: "high", unset: undefined });
  expect(routed.warnings).toEqual([warning("route", "efort", "effort")]);
  expect((await check({ design, routes: output, thread: 1 })).warnings).toEqual([
    warning("check", "thread", "threads"),
  ]);
  expect((await bound({ design, cuts: [] })).warnings).toEqual([warning("bound", "cuts", "cut")]);
  const score = await detailCheck({ problem: join(ROOT, "data/channel.txt"), routes: fileWith(""), mask: 2 });
  expect(score.warnings).toEqual([warning("detailCheck", "mask", "masks")]);
  const router = await opened({ design, via_cost: 2 });
  expect((await router.route()).warnings).toEqual([warning("openRouter", "via_cost", "viaCost")]);
});

describe("a call that is rejected changes nothing", () => {
  test("no cell moves if a later one cannot be turned", async () => {
    const router = await opened(written(BOOKSHELF));
    const before = await router.pins();
    const moves = { cells: ["zelle/ü", "ell"], x: [25, 20], y: [2, 20], orientation: ["N", "S"] };
    await expect(router.moveCells(moves)).rejects.toThrow("cannot be turned");
    await router.moveCells({ cells: ["ram"], x: [10], y: [15] });
    expect(await router.pins()).toEqual(before);
  });

  test.each([{ onProgress: true }, { signal: true }, { stop: {} }, null])(
    "route(%j) leaves it open",
    async (options) => {
      const router = await opened({ design: SMALL });
      await expect(router.route(options)).rejects.toThrow(InputError);
      await expect(router.segments(() => 0)).rejects.toThrow(InputError);
      expect((await router.route()).legal).toBe(true);
    },
  );
});

test("a misspelt key of a move or of write gets a warning, at once and in the next summary", async () => {
  const emitted = vi.spyOn(process, "emitWarning").mockImplementation(() => {});
  onTestFinished(() => emitted.mockRestore());
  const router = await opened({ design: SMALL });
  await router.route();
  await router.write({ output: newPath("out"), congestionmap: newPath("map") });
  for (const x of [0, 1]) await router.movePins({ pins: [0], x: [x], y: [0], layers: [2] });
  const warnings = [/write .* congestionmap.* congestionMap$/, /movePins .* layers.* layer$/].map((pattern) =>
    expect.stringMatching(pattern),
  );
  expect(emitted.mock.calls.map(([text]) => text)).toEqual(warnings);
  expect((await router.route()).warnings).toEqual(warnings);
});

test("the last progress has the summary's wire and vias", async () => {
  const rounds = [];
  const onProgress = ({ round }) => round && rounds.push(round);
  const { wire, vias } = await route({ ...CHIP, output: newPath("out"), threads: 1, onProgress });
  expect(rounds.at(-1)).toMatchObject({ wire, vias });
});
