import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { gunzipSync } from "node:zlib";
import { expect, test } from "vitest";
import * as library from "../../dist/index.js";
import { fileWith, newPath, ROOT, SAMPLE } from "../support/files.js";

const { assign, generate, InputError, route } = library;

async function bytesOf(flow, options, name = "out.route") {
  const output = newPath(name);
  await flow({ design: SAMPLE, output, ...options });
  return readFileSync(output);
}

test("the public API is these names", () => {
  expect(Object.keys(library).sort()).toEqual([
    "InputError",
    "assign",
    "bound",
    "check",
    "convert",
    "detailCheck",
    "detailExtract",
    "detailRoute",
    "detailRows",
    "detailVias",
    "estimate",
    "generate",
    "openRouter",
    "report",
    "route",
  ]);
});

test.each([
  ["route", { effort: "default" }, [2, 3, 8, 2]],
  ["route", { effort: "high", viaCost: 2.5, seed: 9 }, [3]],
  ["route", { effort: "fast", schedule: "paper" }, [2, 4]],
  ["assign", { regions: 5 }, [2, 4]],
])("%s with %o gives the same bytes at one thread as at %j", async (name, options, counts) => {
  const flow = { route, assign }[name];
  const routes = name === "assign" ? fileWith(await bytesOf(route, { effort: "fast" })) : undefined;
  const first = await bytesOf(flow, { ...options, routes, threads: 1 });
  for (const threads of counts) expect(first.equals(await bytesOf(flow, { ...options, routes, threads }))).toBe(true);
});

test("a result of many pages is the same plain or gzipped, at any thread count", async () => {
  const design = newPath("large.gr.gz");
  await generate({ output: design, nets: 60_000, utilization: 0.3 });
  const options = { design, effort: "fast" };
  const packed = await bytesOf(route, { ...options, threads: 3 }, "out.gz");
  expect(packed.equals(await bytesOf(route, { ...options, threads: 1 }, "out.gz"))).toBe(true);
  expect(gunzipSync(packed).equals(await bytesOf(route, options))).toBe(true);
  expect(await library.check({ design, routes: fileWith(packed) })).toMatchObject({ legal: true });
});

test("another seed gives other routes", async () => {
  expect((await bytesOf(route, { seed: 1 })).equals(await bytesOf(route, { seed: 2 }))).toBe(false);
});

test("dearer vias buy fewer vias with more wire", async () => {
  const [free, dear] = await Promise.all(
    [0, 5].map((viaCost) => route({ design: SAMPLE, output: newPath("out"), viaCost })),
  );
  expect(dear.vias).toBeLessThan(free.vias);
  expect(dear.wire).toBeGreaterThan(free.wire);
});

test("progress names every stage in order, and its last round is the result", async () => {
  const events = [];
  const summary = await route({ design: SAMPLE, output: newPath("out"), onProgress: (event) => events.push(event) });
  expect(events.filter(({ round }) => !round).map(({ stage }) => stage)).toEqual([
    "read",
    "steiner",
    "planar",
    "layers",
    "refine",
    "check",
    "write",
  ]);
  expect(events.findLast(({ round }) => round).round).toMatchObject({
    overflow: 0,
    wire: summary.wire,
    vias: summary.vias,
  });
});

const threadCount = () => readdirSync("/proc/self/task").length;

test.skipIf(!existsSync("/proc/self/task"))("no thread is left after success, bad input or an abort", async () => {
  await bytesOf(route, { effort: "fast" });
  const before = threadCount();
  const controller = new AbortController();
  let most = 0;
  const onProgress = ({ round }) => {
    most = Math.max(most, threadCount());
    if (round) controller.abort();
  };
  await bytesOf(route, { effort: "fast", threads: 4 });
  await expect(bytesOf(route, { design: fileWith("nonsense"), threads: 4 })).rejects.toThrow(InputError);
  await expect(bytesOf(route, { threads: 4, onProgress, signal: controller.signal })).rejects.toThrow(/aborted/);
  expect(most).toBeGreaterThanOrEqual(before + 4);
  await expect.poll(threadCount).toBe(before);
});

test.each([
  ["an abort", (controller) => controller.abort(new Error("enough"))],
  ["a progress callback that throws", () => expect.fail("enough")],
])("%s rejects with its reason, and leaves the earlier result and nothing else", async (_, interrupt) => {
  const output = fileWith("earlier", "out.route");
  const controller = new AbortController();
  const onProgress = ({ round }) => round && interrupt(controller);
  await expect(
    route({ design: SAMPLE, output, effort: "high", signal: controller.signal, onProgress }),
  ).rejects.toThrow("enough");
  expect(readFileSync(output, "utf8")).toBe("earlier");
  expect(readdirSync(dirname(output))).toEqual(["out.route"]);
});

test("a signal that is aborted already stops the run before it begins", async () => {
  await expect(
    assign({ design: SAMPLE, routes: SAMPLE, output: newPath("out"), signal: AbortSignal.abort("late") }),
  ).rejects.toBe("late");
});

test.each([
  { threads: 0 },
  { threads: "2" },
  { effort: "most" },
  { schedule: 1 },
  { regions: 1.5 },
  { viaCost: Number.NaN },
  { seed: -1 },
  { design: undefined },
])("the option %o is refused", (options) => expect(bytesOf(route, options)).rejects.toThrow(InputError));

test("the result may not replace the design", async () => {
  const design = fileWith(readFileSync(SAMPLE));
  await expect(route({ design, output: design })).rejects.toThrow(/is the design/);
  expect(readFileSync(design).equals(readFileSync(SAMPLE))).toBe(true);
});

test("a script given to node as text can route, and exits by itself", () => {
  const script = `import { route } from ${JSON.stringify(pathToFileURL(join(ROOT, "dist/index.js")))};
    console.log((await route({ design: process.argv[1], output: process.argv[2], effort: "fast" })).legal);`;
  const { stdout, status } = spawnSync(
    process.execPath,
    ["--input-type=module", "-e", script, SAMPLE, newPath("out")],
    { encoding: "utf8" },
  );
  expect({ stdout, status }).toEqual({ stdout: "true\n", status: 0 });
});
