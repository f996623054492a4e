import { setImmediate } from "node:timers/promises";
import { MAX_LAYERS, MAX_NETS, MAX_NODES, MAX_SIDE } from "../design/limits.js";
import { Random } from "../design/random.js";
import { MAX_SEED, requireNumber, requirePath, requireWhole } from "../flow/settings.js";
import { append, type Output, packed, replaceFile } from "../formats/output-file.js";
import { designLines } from "./design-lines.js";
import { Floorplan } from "./floorplan.js";
import { DemandMap, fitLayerStack } from "./layer-stack.js";
import { NetMaker } from "./net-maker.js";

export interface GenerateOptions {
  /** The path of the design. It is gzipped if the name ends in `.gz`. */
  readonly output: string;
  readonly nets: number;
  /** Default: 6. */
  readonly layers?: number;
  /** In tiles. Default: a square with three nets per tile. */
  readonly width?: number;
  readonly height?: number;
  /** Blocks that take the tracks of the lower layers. Default: one per 2,000 tiles. */
  readonly macros?: number;
  /** The share of the nets that may span the die. Default: 0.02. */
  readonly longNets?: number;
  /** Estimated demand over capacity where the die is busy. Default: 0.7. */
  readonly utilization?: number;
  /** Default: 1. */
  readonly seed?: number;
  readonly signal?: AbortSignal;
}

export interface GeneratedDesign {
  readonly nets: number;
  readonly pins: number;
  readonly width: number;
  readonly height: number;
  readonly layers: number;
}

const NETS_PER_TILE = 3;
const TILES_PER_MACRO = 2000;
/** Between pauses, in which the caller's event loop and signal get their turn. */
const ITEMS_PER_SLICE = 1 << 15;

/** Writes a seeded ISPD 2008 design. The same options give the same bytes. */
export async function generate(options: GenerateOptions): Promise<GeneratedDesign> {
  const { output: path, nets, layers, width, height, macros, longNets, utilization, seed } = withDefaults(options);
  return replaceFile(path, async (output) => {
    const plan = new Floorplan({ width, height }, macros, new Random(~seed));
    // The header needs the demand of all nets. Drawing them twice saves holding them.
    const drawNets = (): NetMaker => new NetMaker(plan, longNets, new Random(seed));
    const demand = new DemandMap(plan);
    let pins = 0;
    for (let net = 0, maker = drawNets(); net < nets; net++) {
      const tiles = maker.next();
      demand.add(tiles);
      pins += tiles.length;
      if (net % ITEMS_PER_SLICE === 0) await pause(options.signal);
    }
    const maker = drawNets();
    const lines = designLines(plan, fitLayerStack(demand, layers, utilization), nets, () => maker.next());
    await writeLines(output, lines, options.signal);
    return { nets, pins, width, height, layers };
  });
}

function withDefaults(options: GenerateOptions): Required<Omit<GenerateOptions, "signal">> {
  const { output, nets, layers = 6, longNets = 0.02, utilization = 0.7, seed = 1 } = options;
  requirePath("output", output);
  requireWhole("nets", nets, 0, MAX_NETS);
  requireWhole("layers", layers, 1, MAX_LAYERS);
  const side = Math.max(8, Math.round(Math.sqrt(nets / NETS_PER_TILE)));
  const { width = side, height = side } = options;
  requireWhole("the width", width, 1, MAX_SIDE);
  requireWhole("the height", height, 1, MAX_SIDE);
  requireWhole("tiles times layers", width * height * layers, 1, MAX_NODES);
  const { macros = Math.round((width * height) / TILES_PER_MACRO) } = options;
  requireWhole("macros", macros, 0, width * height);
  requireNumber("the share of long nets", longNets, 0, 1);
  requireNumber("the utilization", utilization, 0.01, 10);
  requireWhole("the seed", seed, 0, MAX_SEED);
  return { output, nets, layers, width, height, macros, longNets, utilization, seed };
}

async function writeLines(output: Output, lines: Iterable<string>, signal?: AbortSignal): Promise<void> {
  let slice: string[] = [];
  const flush = async (): Promise<void> => {
    const text = Buffer.from(slice.join(""));
    append(output, output.gzip ? packed(text) : text);
    slice = [];
    await pause(signal);
  };
  for (const line of lines) if (slice.push(`${line}\n`) === ITEMS_PER_SLICE) await flush();
  await flush();
}

async function pause(signal?: AbortSignal): Promise<void> {
  await setImmediate();
  signal?.throwIfAborted();
}
