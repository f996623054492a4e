// Reading in slices gives what reading in order gives: the same design, routes, warnings, faults and errors.
import { writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { InputError } from "../../src/base/input-error.ts";
import { NetRecords } from "../../src/design/net-records.ts";
import { Reading } from "../../src/formats/reading.ts";
import { THIS_THREAD } from "../../src/formats/reading-tasks.ts";
import { readRoutedDesign } from "../../src/formats/routes/read-routes.ts";
import { generate } from "../../src/generate/generate.ts";
import { structAt } from "../../src/wasm/allocation.ts";
import { PART_BYTES, ReadTask } from "../../src/wasm/generated/constants.ts";
import { PART_STRUCT } from "../../src/wasm/generated/structs.ts";
import { newPath } from "../support/files.js";
import { routeInline } from "../support/inline.js";
import { lefDef } from "../support/lefdef.js";
import { contentOf, textAt } from "../support/reading.js";

const NEVER = Number.POSITIVE_INFINITY;
const IN_ORDER = {
  pageBytes: 1 << 16,
  sliceBytes: 1 << 16,
  arenaBytes: 0,
  fewestSlices: NEVER,
  fewestPlainSlices: NEVER,
};
const IN_SLICES = { pageBytes: 1500, sliceBytes: 100, arenaBytes: 1 << 20, fewestSlices: 1, fewestPlainSlices: NEVER };
const BY_KERNELS = { ...IN_SLICES, fewestSlices: NEVER, fewestPlainSlices: 1 };
const BY_BOTH = { ...IN_SLICES, fewestPlainSlices: 1 };

async function generated(name, edit = (text) => text) {
  const design = newPath(name);
  await generate({ output: design, nets: 80, width: 12, height: 12 });
  writeFileSync(design, edit(textAt(design)));
  return { design };
}

const withWidths = (text) => text.replace(/^(n\d*([37]) \d+ \d+) \d+$/gm, "$1 $2");
const beside = ({ design }, ...endings) => endings.map((ending) => join(dirname(design), `a.${ending}`));

/** Each of its paths takes other tracks. */
function specialNet(first) {
  const ends = ["( 1900 * )", "tall", "tall FW ( * 2500 0 )", "( * 900 ) tall ( 100 * )", "tall DO 2 BY 1 STEP 900 0"];
  const path = (at) =>
    `m${2 + (at % 2)} 20${at % 3 ? " + SHAPE STRIPE" : ""} ( ${(at * 730) % 4900} ${(at * 370) % 5900} ) ${ends[at % 5]}`;
  const paths = Array.from({ length: 30 }, (_, at) => path(first + at));
  return `- supply${first} + USE POWER + ROUTED ${paths.join("\nNEW ")} ;`;
}

function defDesign() {
  const options = [
    "",
    "+ USE CLOCK",
    "\n + NONDEFAULTRULE fat",
    "+ ROUTED m3 ( 500 550 ) ( 900 * )",
    '+ PROPERTY p "a\n- b ;"',
  ];
  const nets = Array.from({ length: 60 }, (_, net) => [
    `n${net}`,
    { pins: [[net % 5, 0], [(3 * net) % 5, net % 6], ...(net === 40 ? ["PIN io"] : [])], options: options[net % 7] },
  ]);
  const sections = `NONDEFAULTRULES 1 ;\n- fat + LAYER m2 WIDTH 220 ;\nEND NONDEFAULTRULES
PINS 1 ;\n- io + LAYER m3 ( 0 0 ) ( 40 40 ) + PLACED ( 100 550 ) N ;\nEND PINS
VIAS 1 ;\n- tall + RECT m2 ( -30 -400 ) ( 30 20 ) + RECT m3 ( -90 -20 ) ( 20 20 ) ;\nEND VIAS
SPECIALNETS 2 ;\n${[0, 40].map(specialNet).join("\n")}\nEND SPECIALNETS`;
  return lefDef({ nets: Object.fromEntries(nets), sections });
}

// Per format: a design, its files with large sections, and the tasks and the kernels that should read those.
const FORMATS = [
  [
    "ISPD 2008",
    () => generated("a.gr", withWidths),
    ({ design }) => [design],
    ["ispd2008Nets", "ispd2008Routes"],
    ["ispd2008Nets"],
  ],
  ["ISPD 2024", () => generated("a.cap"), (options) => beside(options, "net"), ["ispd2024Nets", "ispd2024Routes"]],
  [
    "Bookshelf",
    () => generated("a.aux"),
    (options) => beside(options, "nodes", "pl", "nets"),
    ["bookshelfNodes", "bookshelfPlaces", "bookshelfNets", "ispd2008Routes"],
  ],
  [
    "LEF/DEF",
    defDesign,
    ({ design }) => [design],
    ["defComponents", "defNets", "guides"],
    ["defComponents", "defNets", "defSpecialPaths"],
  ],
];

async function outcome(options, path, slicing, threads) {
  const reading = Object.assign(new Reading(options, [], threads), { slicing });
  const faults = [];
  try {
    const { design, routes, lineOfNet } = await readRoutedDesign(reading, path, (fault) => faults.push(fault));
    const { count, id, traits } = design.nets;
    const records = new NetRecords(routes);
    const wordsOf = (net) => [...records.read(net, new Int32Array(0)).subarray(0, records.length(net))];
    return {
      ...contentOf(design),
      nets: Array.from({ length: count }, (_, net) => [id[net], traits[net], lineOfNet[net], wordsOf(net)]),
      faults,
      warnings: reading.warnings.list(),
    };
  } catch (error) {
    if (error instanceof InputError) return { error: error.message };
    throw error;
  }
}

const LINE_EDITS = [
  () => [],
  (line) => [line, line],
  (line) => [`  ${line} # a note`, "", "# - a 1 2 3"],
  (line) => line.split(/ (.*)/),
  (line) => [line.slice(0, -2)],
  (line) => [line.replace(/\d+/, "7")],
  (line) => [line.replace(/ \d+/, " 9999999")],
  (line) => [`x${line}`],
  (line) => [line.toLowerCase()],
  (line) => [line.replace(/ ;$/, ";").replaceAll(" ", "\t ").concat("\r")],
  (line) => [line.replace(/ (\d+)/, " -$1")],
  (line) => [line.replace(/ (\d+)( \)|$)/, " $1.5$2")],
];

describe.each(FORMATS)("%s", async (_, makeDesign, filesOf, tasks, kernelTasks = []) => {
  const options = await makeDesign();
  const routes = (await routeInline(options, { effort: "fast" })).output;

  test("is read in slices, to the same end", async () => {
    const slices = Object.fromEntries(tasks.map((task) => [task, []]));
    const threads = {
      ...THIS_THREAD,
      count: 2,
      async map(name, input, count) {
        const answers = await THIS_THREAD.map(name, structuredClone(input), count);
        slices[name]?.push(...answers);
        return structuredClone(answers);
      },
    };
    const expected = await outcome(options, routes, IN_ORDER);
    expect(expected.error).toBeUndefined();
    expect(await outcome(options, routes, IN_SLICES, threads)).toEqual(expected);
    for (const task of tasks) expect(slices[task].filter(Boolean).length, task).toBeGreaterThan(5);
  });

  test.each(kernelTasks)("the kernels' %s reads many records, to the same end", async (task) => {
    let records = 0;
    const open = (input) => ({
      async run(step, meanwhile) {
        await THIS_THREAD.open(input).run(step, meanwhile);
        for (let part = step.from; part < step.to && step.kind === ReadTask[task]; part++)
          records += structAt(input.heap, PART_STRUCT, input.parts + part * PART_BYTES).records;
      },
    });
    expect(await outcome(options, routes, BY_KERNELS, { ...THIS_THREAD, open })).toEqual(
      await outcome(options, routes, IN_ORDER),
    );
    expect(records).toBeGreaterThan(15);
  });

  test.each([...filesOf(options), routes].map((path, file) => [file, path]))(
    "so is damage to file %i",
    async (_, path) => {
      const text = textAt(path);
      const lines = text.split("\n");
      const errors = new Set();
      const damage = fc.tuple(fc.noBias(fc.nat(lines.length - 1)), fc.constantFrom(...LINE_EDITS), fc.nat(300));
      try {
        await fc.assert(
          fc.asyncProperty(damage, async ([at, edit, sliceBytes]) => {
            writeFileSync(path, lines.toSpliced(at, 1, ...edit(lines[at])).join("\n"));
            const expected = await outcome(options, routes, IN_ORDER);
            errors.add(expected.error);
            for (const slicing of [IN_SLICES, BY_KERNELS, BY_BOTH])
              expect(await outcome(options, routes, { ...slicing, sliceBytes: sliceBytes + 1 })).toEqual(expected);
          }),
          { numRuns: 40 },
        );
      } finally {
        writeFileSync(path, text);
      }
      expect(errors.size).toBeGreaterThan(1);
    },
  );
});
