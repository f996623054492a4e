// Which nets were detoured, and which are critical: for `--net-report` and for the page.
import { sharedCopy } from "../base/arrays.js";
import { type Design, inTileEdges } from "../design/design.js";
import { layerName } from "../design/grid.js";
import { KEPT, netName, pinCount } from "../design/netlist.js";
import { slackOfNet } from "../design/slacks.js";
import { appendPacked, ITEMS_PER_SLICE, type Output } from "../formats/files/output-file.js";
import { type CsvRow, csvText } from "../formats/text/csv.js";
import { createNetFigures } from "../objectives/net-figures.js";
import { createRouteStore, wireOfTree } from "../router/route-store.js";
import { overNets } from "../runtime/job-steps.js";
import type { Workers } from "../runtime/jobs.js";
import { topologySteps } from "../runtime/net-jobs.js";
import type { Result } from "./task.js";

/** Lengths are in tile edges, and times in picoseconds. */
export interface NetRow {
  readonly net: string;
  readonly pins: number;
  readonly wire: number;
  /** Of a Steiner tree for the net alone, or of its route if that is shorter. */
  readonly leastWire: number;
  readonly microns: number | undefined;
  readonly vias: number;
  readonly layers: readonly string[];
  readonly slack: number | undefined;
  readonly delay: number | undefined;
}

/** The worst first. */
export interface NotableNets {
  readonly detoured: readonly NetRow[];
  readonly critical: readonly NetRow[];
}

type Routing = Pick<Result, "design" | "routes" | "timing">;

const NOTABLE_NETS = 20;
/** Up to so many pins the tree is a shortest one. More take exponential time. */
const EXACT_PINS = 7;
const HEADINGS = ["net", "pins", "wire", "least_wire", "detour", "wire_um", "vias", "layers", "slack_ps", "delay_ps"];

export async function writeNetReport(workers: Workers, routing: Routing, output: Output): Promise<void> {
  const { count } = routing.design.nets;
  const { rowOf } = await measureNets(workers, routing);
  appendPacked(output, Buffer.from(csvText([HEADINGS])));
  for (let first = 0; first < count; first += ITEMS_PER_SLICE) {
    const rows = Array.from({ length: Math.min(ITEMS_PER_SLICE, count - first) }, (_, at) =>
      cellsOf(rowOf(first + at)),
    );
    appendPacked(output, Buffer.from(csvText(rows)));
  }
}

function cellsOf({ net, pins, wire, leastWire, microns, vias, layers, slack, delay }: NetRow): CsvRow {
  return [net, pins, wire, leastWire, wire - leastWire, microns, vias, layers.join(" "), slack, delay];
}

export async function notableNetsOf(workers: Workers, routing: Routing): Promise<NotableNets> {
  const { rowOf, detourOf, slackOf } = await measureNets(workers, routing);
  const lowest = (keyOf: (net: number) => number, limit: number): NetRow[] => {
    const keys = Float64Array.from({ length: routing.design.nets.count }, (_, net) => keyOf(net));
    const last = keys.toSorted()[NOTABLE_NETS - 1];
    const nets = [...keys.keys()].filter((net) => keys[net] < limit && !(keys[net] > last));
    return nets
      .sort((one, other) => keys[one] - keys[other])
      .slice(0, NOTABLE_NETS)
      .map(rowOf);
  };
  return { detoured: lowest((net) => -detourOf(net), 0), critical: lowest(slackOf, Number.POSITIVE_INFINITY) };
}

interface Measured {
  rowOf(net: number): NetRow;
  detourOf(net: number): number;
  slackOf(net: number): number;
}

async function measureNets(workers: Workers, { design, routes, timing }: Routing): Promise<Measured> {
  const { nets, grid } = design;
  const figures = createNetFigures(nets.count);
  const model = timing?.isGuessed ? undefined : timing?.model;
  await workers.run("measureNets", { design, routes, model, figures }, [overNets(nets.count)]);
  const steinerWireOf = await measureSteinerTrees(workers, design);
  const detourOf = (net: number): number => Math.max(0, figures.wire[net] - steinerWireOf(net));
  const slackOf = (net: number): number =>
    timing?.slacks ? slackOfNet(timing.slacks, nets.pinStart, net) : Number.NaN;
  const shown = (value: number): number | undefined => (Number.isFinite(value) ? Number(value.toFixed(3)) : undefined);
  const names = Array.from({ length: grid.layers }, (_, layer) => layerName(grid, layer).replace(/^layer /, "L"));
  const rowOf = (net: number): NetRow => ({
    net: netName(nets, net),
    pins: pinCount(nets, net),
    wire: figures.wire[net],
    leastWire: figures.wire[net] - detourOf(net),
    microns: shown(figures.microns[net]),
    vias: figures.vias[net],
    layers: names.filter((_, layer) => (figures.layers[net] >> layer) & 1),
    slack: shown(slackOf(net)),
    delay: shown(figures.delay[net]),
  });
  return { rowOf, detourOf, slackOf };
}

async function measureSteinerTrees(workers: Workers, { nets, ...rest }: Design): Promise<(net: number) => number> {
  // The router builds no tree for a net that keeps its route.
  const traits = sharedCopy(nets.traits.map((bits) => bits & ~KEPT));
  const design = inTileEdges({ ...rest, nets: { ...nets, traits } });
  const store = createRouteStore(design);
  await workers.run(
    "buildTopologies",
    { design, store, exactPins: EXACT_PINS, inPieces: true },
    topologySteps({ design, store }, true),
  );
  return (net) => wireOfTree(store, net);
}
