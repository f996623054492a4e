// Measures detailed routing for docs/detail.md and docs/detail-tasks.md. The independent judge sees the routings of the
// shared problems, of the rows, and of a sample of the seeded ones.
//
//   node scripts/bench-detail.mjs [PART...]     all parts take about an hour
import { spawnSync } from "node:child_process";
import { mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";
import { Random } from "../dist/base/random.js";
import { routeLeftEdge } from "../dist/detail/channel/left-edge.js";
import { routeOptimally } from "../dist/detail/channel/optimal.js";
import { problemLines, readProblem } from "../dist/detail/files/problem-file.js";
import { readRouting, routingChunks } from "../dist/detail/files/routing-file.js";
import { densityOf } from "../dist/detail/model/channel-measures.js";
import { channelOf } from "../dist/detail/model/region.js";
import { regionOf } from "../dist/detail/run/resolve-region.js";
import { stopAfter } from "../dist/detail/run/stop.js";
import { routeViaFree } from "../dist/detail/via-free/via-free.js";
import { colourMasks } from "./colour-masks.mjs";
import { routeGreedily } from "./greedy-channel.mjs";
import { openAfterOnePass } from "./one-pass-masks.mjs";
import {
  constrainedChannel,
  nestedIds,
  randomArea,
  randomChannel,
  randomDump,
  range,
  unconstrainedChannel,
} from "./random-regions.mjs";

const fromRoot = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));
const shared = (path) => fromRoot(`../shared/${path}`);
const folder = mkdtempSync(join(tmpdir(), "viaduct-bench-"));
const OUTPUT = join(folder, "result");
const CHANNELS = ["deutsch", "yoshimura-kuh-figure", "cyclic1", "cyclic2", "cyclic4"].map((name) =>
  shared(`data/channel/${name}.txt`),
);
const [BOXES, DENSE] = [["difficult", "more_difficult", "pedagogical"], ["dense"]].map((names) =>
  names.map((name) => shared(`data/switchbox/${name}.sb`)),
);
const PIN_LISTS = ["sb11-20-7", "sb40-56"].map((name) => shared(`data/switchbox/${name}.pins`));

function saved(name, text) {
  writeFileSync(join(folder, name), text);
  return join(folder, name);
}

const savedProblem = (problem) =>
  saved(problem.kind === "area" ? "problem.pins" : "problem.txt", [...problemLines(problem)].join("\n"));
const change = (value, base) => `${value > base ? "+" : ""}${(100 * (value / base - 1)).toFixed(1)}%`;
const sum = (rows, key) => rows.reduce((total, row) => total + row[key], 0);

function judge(problem, routes) {
  const { status, stdout } = spawnSync(process.execPath, [shared("tools/judge-region.mjs"), problem, routes], {
    encoding: "utf8",
  });
  if (status !== 0) throw new Error(`the judge rejects the routing of ${problem}: ${stdout}`);
}

/** `seconds` is for the whole process. */
function detail(command, inputs, flags, { isJudged = true, output = OUTPUT } = {}) {
  const start = performance.now();
  const args = [
    fromRoot("dist/cli/main.js"),
    "detail",
    command,
    ...inputs,
    "-o",
    output,
    "--json",
    ...flags.map(String),
  ];
  const { stdout, stderr } = spawnSync(process.execPath, args, { encoding: "utf8" });
  if (!stdout) throw new Error(stderr);
  const summary = { ...JSON.parse(stdout), seconds: Math.round((performance.now() - start) / 100) / 10 };
  if (summary.solved && isJudged && !flags.includes("knock-knee")) judge(inputs[0], output);
  return summary;
}

function show(problem, ...flags) {
  const summary = detail("route", [problem], flags);
  const { tracks, wire, stubs, vias, optimal, gap, crosstalk, nodes, cuttingPlanes, reason, seconds } = summary;
  const figures = reason
    ? { reason }
    : { tracks, wire, withoutStubs: wire - stubs, vias, optimal, gap, crosstalk, nodes, cuttingPlanes };
  console.log(
    basename(problem),
    flags.map((flag) => basename(`${flag}`)).join(" "),
    JSON.stringify({ ...figures, seconds }),
  );
  return summary;
}

const PARTS = {
  negotiated() {
    for (const problem of [...CHANNELS, ...BOXES, ...PIN_LISTS]) show(problem);
    show(CHANNELS[0], "--tracks", 19);
    show(DENSE[0], "--layers", 3);
  },

  classic() {
    for (const method of ["left-edge", "optimal", "draft"])
      for (const problem of CHANNELS) show(problem, "--method", method);
    for (const problem of BOXES) show(problem, "--method", "draft");
    for (const problem of [...CHANNELS, ...BOXES]) show(problem, "--method", "draft", "--no-polish");
    show(CHANNELS[0], "--method", "draft", "--no-polish", "--effort", "high");
    const intervals = unconstrainedChannel(1, { width: 200_000, nets: 100_000 });
    const start = performance.now();
    routeLeftEdge(regionOf(intervals, {}, 2), {});
    const assignment = Math.round(performance.now() - start) / 1000;
    // The judge walks point by point, and this has ten billion.
    const { tracks, density, seconds } = detail("route", [savedProblem(intervals)], ["--method", "left-edge"], {
      isJudged: false,
    });
    console.log("100,000 intervals", JSON.stringify({ tracks, density, assignment, seconds }));
  },

  /** Only the channels that both searches prove within the limit count. */
  sharper() {
    const cases = [12, 40, 100].map((nets) => [
      `100 channels of ${nets} nets`,
      range(100).map((seed) => constrainedChannel(seed, { nets, reach: 10 })),
    ]);
    for (const [name, channels] of [["deutsch", [readProblem(CHANNELS[0])]], ...cases]) {
      const proven = channels
        .map((channel) =>
          [false, true].map((isSharper) => routeOptimally(regionOf(channel, {}, 2), { stop: stopAfter(2) }, isSharper)),
        )
        .filter((pair) => pair.every(({ proof }) => proof.optimal))
        .map(([plain, sharper]) => ({ plain: plain.figures.nodes, sharper: sharper.figures.nodes }));
      const [plain, sharper] = [sum(proven, "plain"), sum(proven, "sharper")];
      const helped = proven.filter((each) => each.sharper < each.plain).length;
      console.log(
        name,
        JSON.stringify({ proven: proven.length, plain, sharper, change: change(sharper, plain), helped }),
      );
    }
  },

  topological() {
    for (const problem of CHANNELS) {
      const fewest = Math.min(...["HVH", "VHV"].map((directions) => show(problem, "--directions", directions).vias));
      console.log(
        "  vias against the better one-way stack:",
        change(show(problem, "--method", "topological", "--layers", 3).vias, fewest),
      );
      show(problem, "--method", "topological", "--layers", 3, "--no-polish");
    }
  },

  planar() {
    for (const polish of [true, false]) {
      const excesses = range(200).map((seed) => {
        const random = new Random(seed);
        const channel = channelOf(nestedIds(random, 30), nestedIds(random, 30, 100));
        const { routing } = routeViaFree(regionOf(channel, {}, 2), { seed, polish, stop: stopAfter() });
        return routing.height - Math.ceil(densityOf(channel) / 2);
      });
      console.log(
        `via-free ${polish ? "with" : "without"} polish, channels by tracks over half the density:`,
        range(4).map((over) => excesses.filter((each) => each === over).length),
      );
    }
  },

  row() {
    const results = range(10).map((seed) => {
      const problem = savedProblem(unconstrainedChannel(seed, { width: 80, nets: 24, extra: 0.9, topShare: 1 }));
      return [["single-row"], ["exact", "--no-doglegs"]].map((method) =>
        detail("route", [problem], ["--method", ...method]),
      );
    });
    const [guesses, optima] = [0, 1].map((side) => results.map((pair) => pair[side]));
    console.log(
      "single-row against exact:",
      change(sum(guesses, "wire"), sum(optima, "wire")),
      `${sum(optima, "optimal")} of 10 proven`,
    );
  },

  exact() {
    const exact = ["--method", "exact", "--time-limit", 60];
    for (const model of ["knock-knee", "manhattan"])
      for (const problem of [...BOXES, ...DENSE]) show(problem, ...exact, "--model", model);
    for (const problem of BOXES) show(problem, ...exact);
    show(DENSE[0], ...exact, "--layers", 3);
  },

  cuts() {
    const cuts = ["--method", "exact", "--formulation", "cuts", "--no-polish", "--time-limit", 300];
    for (const model of ["knock-knee", "manhattan"])
      for (const problem of [...BOXES, ...DENSE]) show(problem, ...cuts, "--model", model);
  },

  /** The two papers alone, on the routings of a greedy router as in Takahashi and Watanabe's tables, and of left-edge. */
  unpolished() {
    const random = (nets, count) =>
      range(count).map((seed) => randomChannel(seed + 101, { width: Math.round(1.3 * nets), nets }));
    const routers = {
      greedy: routeGreedily,
      "left-edge": (channel) => routeLeftEdge(regionOf(channel, { layers: 3 }, 2), { doglegs: true }).routing,
    };
    for (const [name, channels] of [
      ["50 nets", random(50, 100)],
      ["300 nets", random(300, 20)],
      ["deutsch", [readProblem(CHANNELS[0])]],
    ]) {
      for (const [router, route] of Object.entries(routers)) {
        const runs = channels.map((channel, at) => {
          const given = saved(
            "given",
            Buffer.concat(Array.from(routingChunks(route(channel)), (chunk) => chunk.slice())),
          );
          const inputs = [savedProblem(channel), given];
          return ["colouring", "breadth-first"].map((method) =>
            detail("vias", inputs, ["--method", method, "--no-polish"], { isJudged: at === 0 }),
          );
        });
        for (const own of [0, 1].map((method) => runs.map((run) => run[method]))) {
          const figures = {
            before: sum(own, "viasBefore"),
            globalStage: change(sum(own, "constructedVias"), sum(own, "viasBefore")),
            vias: change(sum(own, "vias"), sum(own, "viasBefore")),
            fromInput: own.filter(({ start }) => start === "input").length,
            withoutGain: own.filter(({ vias, viasBefore }) => vias >= viasBefore).length,
          };
          console.log(name, router, own[0].method, JSON.stringify(figures));
        }
      }
    }
  },

  vias() {
    const METHODS = {
      2: [["max-cut"], ["exact"]],
      3: [
        ["colouring"],
        ["breadth-first"],
        ["breadth-first", "--crosstalk", "total"],
        ["breadth-first", "--crosstalk", "worst-net"],
        ["exact"],
      ],
    };
    for (const [layers, nets, count] of [
      [2, 50, 10],
      [3, 15, 10],
      [3, 50, 10],
      [3, 300, 5],
    ]) {
      const methods = METHODS[layers].filter(([name]) => name !== "exact" || nets * layers <= 100);
      const runs = range(count).map((seed) => {
        const problem = savedProblem(randomChannel(seed + 101, { width: Math.round(1.3 * nets), nets }));
        const given = join(folder, "given");
        detail("route", [problem], ["--method", "left-edge", "--layers", layers], { output: given, isJudged: false });
        return methods.map((method) =>
          detail("vias", [problem, given], ["--time-limit", 20, "--method", ...method], { isJudged: seed === 0 }),
        );
      });
      for (const [at, method] of methods.entries()) {
        const own = runs.map((run) => ({
          ...run[at],
          ...run[at].coupling,
          least: run.at(-1).optimal ? run.at(-1).vias : undefined,
        }));
        const proven = own.filter(({ least }) => least !== undefined);
        const figures = {
          vias: change(sum(own, "vias"), sum(own, "viasBefore")),
          overExact: proven.length > 0 ? `${sum(proven, "vias")} for ${sum(proven, "least")}` : undefined,
          optimal:
            proven.length > 0
              ? `${proven.filter(({ vias, least }) => vias === least).length} of ${proven.length}`
              : undefined,
          coupling: own[0].coupling && [sum(own, "total") / count, sum(own, "worstNet") / count],
          seconds: Math.max(...own.map(({ seconds }) => seconds)),
        };
        console.log(`${nets} nets on ${layers} layers`, method.join(" "), JSON.stringify(figures));
      }
    }
  },

  crosstalk() {
    for (const problem of BOXES) {
      for (const seed of [2, 3]) {
        const waveforms = ["--waveforms", saved(`seed-${seed}.vcd`, randomDump(seed, readProblem(problem)))];
        const draft = show(problem, ...waveforms, "--method", "draft");
        for (const method of ["crosstalk", "negotiated"]) {
          const { crosstalk, wire } = show(problem, ...waveforms, "--method", method);
          console.log(
            `  against draft: crosstalk ${change(crosstalk, draft.crosstalk)}, wire ${change(wire, draft.wire)}`,
          );
        }
      }
    }
  },

  masks() {
    for (const [masks, spacing, directions] of [
      [2, 1.25, "HVH"],
      [3, 2, "BB"],
    ]) {
      for (const nets of [100, 1000, 3000]) {
        const side = Math.round(5 * Math.sqrt(nets));
        const area = randomArea(2, { width: side, height: side, nets, reach: 6, apart: true });
        const inputs = [savedProblem(area)];
        const plain = detail("route", inputs, ["--directions", directions]);
        const baseline = colourMasks(readRouting(OUTPUT, area).wires, { masks, spacing });
        const { conflicts, stitches, wire, vias, seconds, reason } = detail("route", inputs, [
          "--directions",
          directions,
          "--masks",
          masks,
        ]);
        const figures = {
          baseline,
          openAfterOnePass: openAfterOnePass(regionOf(area, { directions, masks }, 2)),
          conflicts,
          stitches,
          wire: change(wire, plain.wire),
          vias: change(vias, plain.vias),
          seconds,
          reason,
        };
        console.log(`${nets} nets, ${masks} masks on ${directions}`, JSON.stringify(figures));
      }
    }
  },

  rows() {
    const placed = shared("data/bookshelf/ibm01-placed");
    const design = saved(
      "ibm01.aux",
      `RowBasedPlacement : ${readdirSync(placed)
        .map((name) => join(placed, name))
        .join(" ")}\n`,
    );
    for (const flags of [["nearest-free"], ["farm", "--no-polish"], ["farm"]]) {
      const output = join(folder, "rows");
      const { channels, warnings, ...figures } = detail("rows", [design], ["--assignment", ...flags], {
        output,
        isJudged: false,
      });
      for (const name of readdirSync(output).filter((each) => each.endsWith(".txt")))
        judge(join(output, name), join(output, name.replace("txt", "route")));
      console.log(flags.join(" "), JSON.stringify(figures));
    }
  },
};

try {
  const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS);
  const unknown = chosen.find((name) => !(name in PARTS));
  if (unknown) throw new Error(`there is no part ${unknown}; choose from ${Object.keys(PARTS).join(", ")}`);
  for (const name of chosen) PARTS[name]();
} finally {
  rmSync(folder, { recursive: true, force: true });
}
