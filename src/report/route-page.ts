import { promisify } from "node:util";
import { deflate } from "node:zlib";
import { NO_CAPACITY, peakOf } from "../check/picture.js";
import type { Outcome } from "../coordinator/coordinator.js";
import { micronsText } from "../design/microns.js";
import type { CongestionMap } from "../flows/congestion-map.js";
import type { Summary } from "../flows/summary.js";
import type { RoundRecord } from "../runtime/stage-clock.js";
import type { Chart, HeatMap } from "./browser/page-data.js";
import { congestionScale, plainScale } from "./colours.js";
import { type Html, html, htmlTable } from "./html.js";
import { netTables } from "./net-tables.js";
import { chartPlace, page, SERIES_COLOURS } from "./page.js";
import type { RunDescription } from "./run-description.js";
import { edgeLine, layerRows, scoreRows, verdictOf, violationLines } from "./summary-text.js";
import { amount, printable } from "./text.js";

const SHOWN_FAULTS = 20;
const ROUNDS_NOTE = "What the result would have had, if the run had been stopped after that round.";

/** The report on one routing. */
export async function routePage(
  title: string,
  run: RunDescription,
  { summary, rounds, congestionMap, notableNets }: Outcome & Required<Pick<Outcome, "congestionMap">>,
): Promise<string> {
  const { width, height, columns, tilesPerCell, cuts, edges, nets, microns } = congestionMap;
  const { allLayers, withPinsAndVias } = congestionMap;
  const peak = peakOf(allLayers);
  const place = microns ? "(%{x:.2f}, %{y:.2f}) µm" : "GCell (%{x}, %{y})";
  const layers = congestionMap.layers.filter(({ percent }) => percent.some((value) => value !== NO_CAPACITY));
  const maps = await Promise.all([
    heatMapOf(allLayers, Math.max(1, peak), place),
    // One scale for the layers, so that they can be compared.
    ...layers.map(({ percent }) => heatMapOf(percent, Math.max(100, peak), place)),
    ...(withPinsAndVias ? [heatMapOf(withPinsAndVias, Math.max(100, peakOf(withPinsAndVias)), place)] : []),
    viaMap(congestionMap.vias, place),
  ]);
  const menu = [
    "congestion, all layers",
    ...layers.map(({ name }) => `congestion, ${printable(name)}`),
    ...(withPinsAndVias ? ["fullest layer, with pins and vias"] : []),
    "vias per GCell",
  ];
  const overflow = overflowChart(rounds);
  const times = timeChart(summary);
  const [layerHeads, ...layerBody] = layerRows(summary);
  const pooling = tilesPerCell > 1 && ` A cell shows the worst of ${tilesPerCell} by ${tilesPerCell} GCells.`;
  const body = html`<p class="verdict ${summary.legal && !summary.stopped ? "good" : "bad"}">${sentenceOf(verdictOf(summary))}</p>
${runList(run)}
<dl class="figures">${scoreRows(summary).map(([name, value]) => html`<div><dt>${name}</dt><dd>${value}</dd></div>`)}</dl>
<div class="columns">
<section class="wide">
<label>Map <select id="map-menu">${menu.map((name) => html`<option>${name}</option>`)}</select></label>
<label><input type="checkbox" id="regions"> Regions of the parallel schedule</label>
<div id="map"></div>
<p class="note">Drag or scroll to zoom. Yellow is the fullest. On a map that has overflow, that goes from red to yellow. White has no capacity, and crosses mark the listed edges.${pooling}</p>
</section>
<section id="edges">${edgeList(congestionMap)}</section>
</div>
<div class="columns">${rounds.length > 0 && chartPlace(overflow, "Overflow per round", ROUNDS_NOTE)}${chartPlace(times, "Time per stage")}</div>
<h2>Layers</h2>
${htmlTable(layerHeads, layerBody)}
${notableNets && netTables(notableNets)}${crowdedEdges(summary)}${notes(summary)}`;
  const die = {
    borders: microns ?? [width, height].map((tiles) => Array.from({ length: tiles + 1 }, (_, tile) => tile - 0.5)),
    axisTitles: microns ? ["x, µm", "y, µm"] : ["GCell column", "GCell row"],
    columns,
    tilesPerCell,
    maps,
    cuts,
    edges,
    nets: nets.map(({ wires, pins }) => ({ wires, pins })),
  };
  return page(printable(title), body, { charts: rounds.length > 0 ? [overflow, times] : [times], die });
}

function sentenceOf(words: string): string {
  return `${words[0].toUpperCase()}${words.slice(1)}.`;
}

function runList({ command, options, version, date }: RunDescription): Html {
  const entries = { command: html`<code>${printable(command)}</code>`, options, version: `Viaduct ${version}`, date };
  return html`<dl class="run">${Object.entries(entries).map(([name, value]) => html`<dt>${name}</dt><dd>${value}</dd>`)}</dl>`;
}

function edgeList({ edges, nets, layers }: CongestionMap): Html {
  const overflows = edges.some(({ demand, capacity }) => demand > capacity);
  const items = edges.map(({ x, y, layer, direction, microns, demand, capacity, nets: places }, rank) => {
    const next = direction === "horizontal" ? `(${x + 1},${y})` : `(${x},${y + 1})`;
    const buttons = places.map(
      (place) =>
        html`<button type="button" data-net="${place}" aria-pressed="false">${printable(nets[place].name)}</button>`,
    );
    return html`<details${rank === 0 && " open"}><summary>${rank + 1}. (${x},${y})-${next}${micronsText(microns)} on ${printable(layers[layer - 1].name)}: ${amount(demand)} of ${amount(capacity)}</summary>${buttons}</details>\n`;
  });
  return html`<h2>${overflows ? "Worst edges" : "Fullest edges"}</h2><p class="note">Demand of capacity. Choose a net to draw it.</p>${items}`;
}

function crowdedEdges(summary: Summary): Html {
  const items = (summary.crowding?.worstEdges ?? []).map((edge) => html`<li>${edgeLine(edge, summary)}</li>`);
  return html`${items.length > 0 && html`<h2>Worst edges with pins and vias</h2><ol>${items}</ol>`}`;
}

function notes(summary: Summary): Html {
  const { faults, faultCount, warnings, skippedNets } = summary;
  const lines = [
    ...faults.slice(0, SHOWN_FAULTS).map(({ message }) => message),
    ...(faultCount > SHOWN_FAULTS ? [`and ${faultCount - SHOWN_FAULTS} more faults`] : []),
    ...(skippedNets.length > 0 ? [`nets skipped: ${skippedNets.length}`] : []),
    ...violationLines(summary),
    ...warnings,
  ];
  return html`${lines.length > 0 && html`<h2>Faults and warnings</h2><ul>${lines.map((line) => html`<li>${printable(line)}</li>`)}</ul>`}`;
}

/** `place` says where a cell is, in Plotly's template. */
async function heatMapOf(percent: Uint16Array, peak: number, place: string): Promise<HeatMap> {
  const style = {
    zmin: 0,
    zmax: peak,
    colorscale: congestionScale(peak),
    colorbar: { ticksuffix: "%", thickness: 14 },
    hovertemplate: `${place}: %{z}% of capacity<extra></extra>`,
  };
  return { cells: await packed(percent), blank: NO_CAPACITY, style };
}

async function viaMap(vias: Uint16Array, place: string): Promise<HeatMap> {
  const style = {
    colorscale: plainScale(),
    colorbar: { thickness: 14 },
    hovertemplate: `${place}: %{z} vias<extra></extra>`,
  };
  return { cells: await packed(vias), style };
}

async function packed(cells: Uint16Array): Promise<string> {
  return (await promisify(deflate)(cells)).toString("base64");
}

/** On a logarithmic axis that starts at 0, because overflow falls through many orders and ends there. */
function overflowChart(rounds: readonly RoundRecord[]): Chart {
  const numbered = rounds.map((round, at) => ({ ...round, x: at + 1 }));
  const heightOf = (overflow: number): number => Math.log10(1 + overflow);
  const traces = [...new Set(rounds.map(({ stage }) => stage))].map((stage, at) => {
    const own = numbered.filter((round) => round.stage === stage);
    return {
      type: "scatter",
      mode: "lines+markers",
      name: stage,
      x: own.map(({ x }) => x),
      y: own.map(({ overflow }) => heightOf(overflow)),
      text: own.map(({ number, overflow }) => `${stage} round ${number}: ${amount(overflow)}`),
      hoverinfo: "text",
      line: { color: SERIES_COLOURS[at] },
      marker: { symbol: at, size: 6 },
    };
  });
  const ticks = [0, ...Array.from({ length: 12 }, (_, power) => 10 ** (power + 1))];
  const yaxis = { tickvals: ticks.map(heightOf), ticktext: ticks.map(amount), rangemode: "tozero", automargin: true };
  return { id: "overflow", traces, layout: { xaxis: { title: { text: "round" } }, yaxis, showlegend: true } };
}

function timeChart({ seconds: { total, ...stages }, threads }: Summary): Chart {
  const trace = {
    type: "bar",
    orientation: "h",
    x: Object.values(stages),
    y: Object.keys(stages),
    marker: { color: SERIES_COLOURS[0] },
  };
  const xaxis = { title: { text: `seconds, of ${total.toFixed(1)} in all; threads: ${threads}` } };
  return { id: "times", traces: [trace], layout: { xaxis, yaxis: { autorange: "reversed" } } };
}
