import { existsSync, readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { pathToFileURL } from "node:url";
import { parse } from "csv-parse/sync";
import { decode } from "fast-png";
import { chromium } from "playwright-core";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { report, route } from "../../dist/index.js";
import { HOSTILE_NAMES, newBatch } from "../support/batches.js";
import { alternating, designText, routesText } from "../support/designs.js";
import { fileWith, newPath, ROOT, SAMPLE, viaduct } from "../support/files.js";
import { textAt } from "../support/reading.js";

const CHROMIUM = process.env.PATH.split(delimiter)
  .map((folder) => join(folder, "chromium"))
  .find(existsSync);
const TIGHT = join(ROOT, "test/fixtures/tight.gr");
const [HOSTILE] = HOSTILE_NAMES;

/** Three nets on two tracks from (0,0) to (1,0), and one net up the last column. */
function overflowing(designName = "a.gr") {
  const ends = [
    [
      [0, 0, 1],
      [1, 0, 1],
    ],
    [
      [0, 0, 1],
      [1, 0, 1],
    ],
    [
      [0, 0, 1],
      [2, 0, 1],
    ],
  ];
  const nets = [
    ...ends,
    [
      [3, 0],
      [3, 2],
    ],
  ];
  const up = [
    [
      [3, 0, 1],
      [3, 0, 2],
    ],
    [
      [3, 0, 2],
      [3, 2, 2],
    ],
    [
      [3, 2, 1],
      [3, 2, 2],
    ],
  ];
  const design = designText({ width: 4, height: 3, layers: alternating(4, 2), nets }).replace("n2 ", `${HOSTILE} `);
  const routes = routesText({ n0: [ends[0]], n1: [ends[1]], [HOSTILE]: [ends[2]], n3: up });
  return { design: fileWith(design, designName), routes: fileWith(routes) };
}

test("--png shows the die right side up, and overflow in a colour of its own", async () => {
  const png = newPath("heat.png");
  await report({ ...overflowing(), png });
  const { width, height, data, palette } = decode(readFileSync(png));
  expect(width / height).toBe(4 / 3);
  const at = (x, y) => data[Math.floor(((2.5 - y) * height) / 3) * width + ((x + 0.5) * width) / 4];
  expect([at(0, 0), at(1, 0), at(3, 0), at(0, 2)]).toEqual([150, 25, 25, 0]);
  // Lightness alone tells the values apart, so no reader needs the hue.
  const lightness = palette.slice(0, 151).map(([red, green, blue]) => 0.299 * red + 0.587 * green + 0.114 * blue);
  for (let percent = 5; percent <= 150; percent += 5)
    expect(lightness[percent]).toBeGreaterThan(lightness[percent - 5]);
  expect(lightness[101] - lightness[100]).toBeGreaterThan(30);
  // Overflow has a scale of its own, up to the peak.
  expect(lightness[150] - lightness[101]).toBeGreaterThan(60);
});

test("a picture never takes the place of an input or of the routes", async () => {
  const { design, routes } = overflowing();
  await expect(report({ design, routes, output: routes })).rejects.toThrow(/routes/);
  await expect(report({ design, routes, png: design })).rejects.toThrow(/design/);
  await expect(route({ design, output: routes, report: routes })).rejects.toThrow(/cannot take the place of routes/);
});

describe.skipIf(!CHROMIUM)("in Chromium, offline", () => {
  let browser;
  const troubles = [];
  beforeAll(async () => {
    browser = await chromium.launch({ executablePath: CHROMIUM });
  });
  afterAll(async () => {
    await browser.close();
    expect(troubles).toEqual([]);
  });

  async function open(path) {
    const page = await browser.newPage({ offline: true });
    page.setDefaultTimeout(120_000);
    page.on("pageerror", (error) => troubles.push(error));
    page.on("console", (message) => message.type() === "error" && troubles.push(message.text()));
    page.on("request", (request) => request.isNavigationRequest() || troubles.push(request.url()));
    await page.goto(pathToFileURL(path).href);
    await page.waitForSelector("body[data-drawn]");
    return page;
  }
  /** What Plotly holds for a chart. Blank cells come as null. */
  const plot = async (page, id) =>
    JSON.parse(
      await page.$eval(`#${id}`, ({ data, layout }) =>
        JSON.stringify({ data, layout }, (_, value) => (ArrayBuffer.isView(value) ? [...value] : value)),
      ),
    );
  const eventually = (read) => expect.poll(read, { timeout: 60_000 });

  test("a report opens with the verdict and the run, has axes in microns, and lists the summary's worst edges", async () => {
    const output = newPath("it's.html");
    const [design, lef] = ["def", "lef"].map((ending) => join(ROOT, `data/sample.${ending}`));
    const options = { design, lef: [lef], layerRange: "M2-M3", cut: [{ share: 0.75 }], effort: "fast" };
    const { worstEdges, peakRatio } = await route({ ...options, output: newPath("out"), report: output });
    const page = await open(output);
    expect(await page.textContent(".verdict")).toMatch(/^Not legal: overflow of \d+\.$/);
    expect(await page.textContent(".run")).toMatch(
      /^commandviaduct route .* --layer-range M2-M3 --cut 0.75 --effort fast --report '.*it'\\''s.html'options.*seed 1.*versionViaduct \d.*date\d{4}-/,
    );
    const listed = (await page.locator("summary").allTextContents()).map((text) => /\((\d+,\d+)\)/.exec(text)[1]);
    expect(listed).toEqual(worstEdges.map(({ x, y }) => `${x},${y}`));
    const { data, layout } = await plot(page, "map");
    expect([layout.xaxis.title.text, data[0].x.at(-1), data[0].zmax]).toEqual([
      "x, µm",
      36,
      Math.ceil(100 * peakRatio),
    ]);
  });

  test("a report shows each layer and the vias, and draws the net that is chosen", async () => {
    const output = newPath("report.html");
    const { design, routes } = overflowing("<b>&amp;.gr");
    expect(viaduct("report", design, routes, "-o", output).status).toBe(0);
    const page = await open(output);
    const bottomRow = async () => (await plot(page, "map")).data[0].z[0];
    expect(await bottomRow()).toEqual([150, 25, 0, 25]);
    await page.selectOption("#map-menu", "congestion, layer 1");
    await eventually(bottomRow).toEqual([150, 50, 0, null]);
    await page.selectOption("#map-menu", "vias per GCell");
    await eventually(bottomRow).toEqual([0, 0, 0, 1]);

    expect(await page.locator("summary").first().textContent()).toBe("1. (0,0)-(1,0) on layer 1: 3 of 2");
    await page.getByRole("button", { name: HOSTILE }).first().click();
    const drawnNet = async () => (await plot(page, "map")).data.find(({ name }) => name === "net");
    await eventually(drawnNet).toMatchObject({ x: [0, 2, null], y: [0, 0, null] });
    expect([await page.title(), await page.textContent("h1")]).toEqual(["<b>&amp;.gr", "<b>&amp;.gr"]);
    expect(await page.locator("img, b").count()).toBe(0);
  });

  test("a run's report has its rounds, times and regions, and its map zooms", async () => {
    const [output, path] = [newPath("out"), newPath("report.html")];
    const overflows = [];
    const onProgress = ({ round }) => round && overflows.push(round.overflow);
    const { seconds } = await route({ design: SAMPLE, output, report: path, regions: 4, onProgress });
    const page = await open(path);
    const heights = (await plot(page, "overflow")).data.flatMap(({ y }) => y);
    expect(heights.map((height) => Math.round(10 ** height - 1))).toEqual(overflows);
    const [{ x, y }] = (await plot(page, "times")).data;
    expect(x[y.indexOf("planar")]).toBe(seconds.planar);

    await page.check("#regions");
    const cuts = async () => (await plot(page, "map")).data.flatMap(({ name, x }) => (name === "regions" ? x : []));
    // Three cuts, each a line on a line, of two ends and a gap.
    await eventually(cuts).toHaveLength(3 * 2 * 3);
    await page.hover("#map .nsewdrag", { force: true });
    await page.mouse.wheel(0, -300);
    await eventually(async () => (await plot(page, "map")).layout.xaxis.range[0]).toBeGreaterThan(0);
  });

  test("a batch's index shows names as they are, and links to the reports", async () => {
    const names = [HOSTILE, HOSTILE_NAMES.at(-1)];
    const batch = newBatch({ jobs: names.map((name) => ({ name, design: TIGHT })) });
    await batch.run();
    const page = await open(join(batch.out, "index.html"));
    expect(await page.locator("tbody td:first-child").allTextContents()).toEqual(names);
    expect(await page.locator("#times .ytick").allTextContents()).toEqual(names);
    await page.getByRole("link", { name: HOSTILE }).click();
    await page.waitForSelector("body[data-drawn] #map");
    expect(await page.textContent("h1")).toBe("tight.gr");
  });

  test("a batch plots its results against each swept value, and its CSV has microns, CPU seconds and memory", async () => {
    const chip = { design: join(ROOT, "data/sample.def"), lef: join(ROOT, "data/sample.lef"), threads: 1 };
    const batch = newBatch({
      jobs: [{ name: "<b>", ...chip, sweep: { "via-cost": [10, 2], effort: ["fast", "default"] } }],
    });
    await batch.run();
    const jobs = batch.jobs();
    const total = (cost, effort) => jobs[`<b> effort=${effort} via-cost=${cost}`].summary.total;
    const page = await open(join(batch.out, "index.html"));
    expect((await plot(page, "sweep-1-0")).data).toMatchObject(
      ["fast", "default"].map((effort) => ({ x: [2, 10], y: [total(2, effort), total(10, effort)] })),
    );
    expect(await page.locator("#sweep-0-0 .xtick").allTextContents()).toEqual(["fast", "default"]);
    expect(await page.locator("#sweep-0-0 .legendtext").allTextContents()).toEqual([
      "<b> via-cost=10",
      "<b> via-cost=2",
    ]);
    const [row] = parse(textAt(join(batch.out, "summary.csv")), { bom: true, columns: true, cast: true });
    expect(row.wireMicrons).toBe(jobs[row.name].summary.wireMicrons);
    expect(row.cpuSeconds).toBeGreaterThan(0);
    expect(row.peakMegabytes).toBeGreaterThan(30);
    expect(row.peakMegabytes).toBeLessThan(3000);
  });

  test("bench draws its speedup curves", async () => {
    const path = newPath("bench.html");
    const { stdout } = viaduct("bench", TIGHT, "--threads", "1,2", "--repeat", "1", "--report", path, "--json");
    const { data } = await plot(await open(path), "whole");
    const speedups = JSON.parse(stdout).measured.map(({ whole }) => whole.speedup);
    expect(data.find(({ name }) => name === "measured")).toMatchObject({ x: [1, 2], y: speedups });
  });
});
