// Runs in the reader's browser. It is put into the page as it is, so it can import only types.
import type { Die, HeatMap, PageData } from "./page-data.js";

declare const Plotly: {
  react(id: string, traces: readonly object[], layout: object, config: object): Promise<unknown>;
};

const CONFIG = {
  responsive: true,
  displaylogo: false,
  showSendToCloud: false,
  modeBarButtonsToRemove: ["select2d", "lasso2d"],
};
const LAYOUT = { margin: { l: 56, r: 16, t: 28, b: 44 }, font: { family: "system-ui, sans-serif", size: 12 } };
/** Tiles around a chosen net. */
const NET_MARGIN = 6;

function element<Kind extends HTMLElement>(id: string): Kind {
  return document.getElementById(id) as Kind;
}

async function rowsOf({ cells, blank }: HeatMap, columns: number): Promise<Float32Array[]> {
  const text = atob(cells);
  const packed = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) packed[at] = text.charCodeAt(at);
  const buffer = await new Response(
    new Blob([packed]).stream().pipeThrough(new DecompressionStream("deflate")),
  ).arrayBuffer();
  const values = new Float32Array(new Uint16Array(buffer));
  for (let cell = 0; cell < values.length; cell++) if (values[cell] === blank) values[cell] = Number.NaN;
  return Array.from({ length: values.length / columns }, (_, row) =>
    values.subarray(row * columns, (row + 1) * columns),
  );
}

/** Straight pieces as one line, white with a dark edge, which shows on every colour of the map. */
function lineTraces(name: string, pieces: readonly (readonly number[])[], width: number): object[] {
  const [x, y] = [0, 1].map((axis) => pieces.flatMap((piece) => [piece[axis], piece[2 + axis], null]));
  const trace = { type: "scatter", mode: "lines", name, x, y, hoverinfo: "skip" };
  return [
    { ...trace, line: { color: "#000", width: width + 2 } },
    { ...trace, line: { color: "#fff", width } },
  ];
}

function groupsOf(size: number, numbers: readonly number[]): number[][] {
  return Array.from({ length: numbers.length / size }, (_, group) => numbers.slice(size * group, size * (group + 1)));
}

class DieView {
  private readonly menu = element<HTMLSelectElement>("map-menu");
  private readonly showsRegions = element<HTMLInputElement>("regions");
  private readonly rows = new Map<HeatMap, Promise<Float32Array[]>>();
  private chosen: HTMLButtonElement | undefined;
  /** Plotly keeps the reader's zoom for as long as this stays the same. */
  private viewNumber = 0;

  constructor(private readonly die: Die) {
    for (const control of [this.menu, this.showsRegions]) control.addEventListener("change", () => this.draw());
    for (const button of document.querySelectorAll<HTMLButtonElement>("button[data-net]"))
      button.addEventListener("click", () => this.choose(button));
  }

  async draw(): Promise<void> {
    const { die } = this;
    const map = die.maps[this.menu.selectedIndex];
    const rows = this.rows.get(map) ?? rowsOf(map, die.columns);
    this.rows.set(map, rows);
    const z = await rows;
    // A later choice has overtaken this one.
    if (map !== die.maps[this.menu.selectedIndex]) return;
    const [x, y] = die.borders.map((places) =>
      places.filter((_, at) => at % die.tilesPerCell === 0 || at === places.length - 1),
    );
    const heat = { type: "heatmap", z, x, y, hoverongaps: false, ...map.style };
    const [across, up] = this.view().map((ends, axis) => ends.map((tile) => this.placeOf(tile, axis)));
    const axis = { showgrid: false, zeroline: false, constrain: "domain" };
    const layout = {
      ...LAYOUT,
      showlegend: false,
      uirevision: `view ${this.viewNumber}`,
      xaxis: { ...axis, range: across, title: { text: die.axisTitles[0] } },
      yaxis: { ...axis, range: up, scaleanchor: "x", title: { text: die.axisTitles[1] } },
    };
    await Plotly.react("map", [heat, ...this.regionTraces(), ...this.netTraces(), this.edgeTrace()], layout, {
      ...CONFIG,
      scrollZoom: true,
    });
  }

  /** On an axis. A whole number is a tile's centre, and a half its border. */
  private placeOf(tile: number, axis: number): number {
    const borders = this.die.borders[axis];
    const nearest = Math.max(0, Math.min(borders.length - 2, Math.round(tile)));
    return borders[nearest] + (tile - nearest + 0.5) * (borders[nearest + 1] - borders[nearest]);
  }

  private choose(button: HTMLButtonElement): void {
    this.chosen?.setAttribute("aria-pressed", "false");
    this.chosen = this.chosen === button ? undefined : button;
    this.chosen?.setAttribute("aria-pressed", "true");
    this.viewNumber++;
    void this.draw();
  }

  private net(): Die["nets"][number] | undefined {
    return this.chosen && this.die.nets[Number(this.chosen.dataset.net)];
  }

  /** The whole die, or a square around the chosen net that is on the die as far as it can be. */
  private view(): number[][] {
    const wires = groupsOf(5, this.net()?.wires ?? []);
    const sides = this.die.borders.map(({ length }) => length - 1);
    if (wires.length === 0) return sides.map((tiles) => [-0.5, tiles - 0.5]);
    const spans = [0, 1].map((axis) => [
      wires.reduce((least, wire) => Math.min(least, wire[axis]), Number.POSITIVE_INFINITY),
      wires.reduce((most, wire) => Math.max(most, wire[2 + axis]), 0),
    ]);
    const reach = NET_MARGIN + Math.max(...spans.map(([low, high]) => high - low)) / 2;
    return spans.map(([low, high], axis) => {
      const start = Math.max(-2, Math.min((low + high) / 2 - reach, sides[axis] + 1 - 2 * reach));
      return [start, start + 2 * reach];
    });
  }

  /** The first cuts are the boldest. */
  private regionTraces(): object[] {
    if (!this.showsRegions.checked) return [];
    return [false, true].flatMap((isEarly) => {
      const cuts = this.die.cuts.filter(({ depth }) => depth < 2 === isEarly);
      return lineTraces(
        "regions",
        cuts.map(({ left, bottom, right, top }) =>
          [left, bottom, right, top].map((side, at) => this.placeOf(side - 0.5, at % 2)),
        ),
        isEarly ? 2 : 0.5,
      );
    });
  }

  private netTraces(): object[] {
    const net = this.net();
    if (!net) return [];
    const wires = groupsOf(5, net.wires).map((wire) =>
      wire.map((value, at) => (at < 4 ? this.placeOf(value, at % 2) : value)),
    );
    const pins = groupsOf(2, net.pins).map((pin) => pin.map((tile, axis) => this.placeOf(tile, axis)));
    const dots = { type: "scatter", mode: "markers" };
    const [x, y] = [0, 1].map((axis) => wires.map((wire) => (wire[axis] + wire[2 + axis]) / 2));
    const marker = { color: "#fff", size: 9, line: { color: "#000", width: 1.5 } };
    return [
      ...lineTraces("net", wires, 2),
      {
        ...dots,
        x,
        y,
        text: wires.map((wire) => `wire on layer ${wire[4]}`),
        hoverinfo: "text",
        marker: { opacity: 0 },
      },
      {
        ...dots,
        name: "pins",
        x: pins.map((pin) => pin[0]),
        y: pins.map((pin) => pin[1]),
        hovertemplate: "pin (%{x}, %{y})<extra></extra>",
        marker,
      },
    ];
  }

  private edgeTrace(): object {
    const { edges } = this.die;
    return {
      type: "scatter",
      mode: "markers",
      x: edges.map(({ x, direction }) => this.placeOf(x + (direction === "horizontal" ? 0.5 : 0), 0)),
      y: edges.map(({ y, direction }) => this.placeOf(y + (direction === "vertical" ? 0.5 : 0), 1)),
      text: edges.map((_, rank) => `edge ${rank + 1}`),
      hoverinfo: "text",
      marker: { symbol: "x", size: 10, color: "#fff", line: { color: "#000", width: 1 } },
    };
  }
}

const { charts, die }: PageData = JSON.parse(element("data").textContent ?? "");
await Promise.all([
  die && new DieView(die).draw(),
  ...charts.map(({ id, traces, layout }) => Plotly.react(id, traces, { ...LAYOUT, height: 300, ...layout }, CONFIG)),
]);
document.body.dataset.drawn = "true";
