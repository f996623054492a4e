import { Random } from "../base/random.js";
import { requireChoice, requireNumber, requirePath, requireWhole } from "../base/requirements.js";
import { MAX_LAYERS, MAX_NETS, MAX_NODES, MAX_SEED, MAX_SIDE } from "../design/limits.js";
import { ITEMS_PER_SLICE, pause, replaceFile, writeLines } from "../formats/files/output-file.js";
import { bookshelfFiles } from "./bookshelf-files.js";
import type { GeneratedFile } from "./drawing.js";
import { Floorplan } from "./floorplan.js";
import { ispd2008Files } from "./ispd2008-files.js";
import { ispd2024Files } from "./ispd2024-files.js";
import { DemandMap, fitLayerStack } from "./layer-stack.js";
import { NetMaker, type Tile } from "./net-maker.js";

const FILES_IN = { ispd2008: ispd2008Files, ispd2024: ispd2024Files, bookshelf: bookshelfFiles };

export interface GenerateOptions {
  /** The path of the design. Its other files go beside it. All are gzipped if the name ends in `.gz`. */
  readonly output: string;
  /** Default: "ispd2024" for a name that ends in `.cap`, "bookshelf" for `.aux`, and otherwise "ispd2008". */
  readonly format?: keyof typeof FILES_IN;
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
  /** Only of options that are not known. */
  readonly warnings?: readonly string[];
}

const NETS_PER_TILE = 3;
const TILES_PER_MACRO = 2000;

/** Writes a seeded design. The same options give the same bytes. */
export async function generate(options: GenerateOptions): Promise<GeneratedDesign> {
  const {
    output: path,
    format,
    nets: netCount,
    layers,
    width,
    height,
    macros,
    longNets,
    utilization,
    seed,
  } = withDefaults(options);
  return replaceFile(path, async (output) => {
    const plan = new Floorplan({ width, height }, macros, new Random(~seed));
    // The header needs the demand of all nets. Drawing them twice saves holding them.
    function* nets(): Generator<Tile[]> {
      const maker = new NetMaker(plan, longNets, new Random(seed));
      for (let net = 0; net < netCount; net++) yield maker.next();
    }
    const demand = new DemandMap(plan);
    let pinCount = 0;
    let drawn = 0;
    for (const pins of nets()) {
      demand.add(pins);
      pinCount += pins.length;
      if (drawn++ % ITEMS_PER_SLICE === 0) await pause(options.signal);
    }
    const stack = fitLayerStack(demand, layers, utilization, format === "ispd2024" ? 1 : 0);
    const [main, ...others] = FILES_IN[format](path, { plan, stack, netCount, pinCount, nets, seed });
    await writeLines(output, main.lines, options.signal);
    await writeTogether(others, options.signal);
    return { nets: netCount, pins: pinCount, width, height, layers };
  });
}

/** No file takes the place of an earlier one until all are complete. */
async function writeTogether([first, ...rest]: readonly GeneratedFile[], signal?: AbortSignal): Promise<void> {
  if (!first) return;
  await replaceFile(first.path, async (output) => {
    await writeLines(output, first.lines, signal);
    await writeTogether(rest, signal);
  });
}

function withDefaults(options: GenerateOptions): Required<Omit<GenerateOptions, "signal">> {
  const { output, nets, layers = 6, longNets = 0.02, utilization = 0.7, seed = 1 } = options;
  requirePath("output", output);
  const byName = /\.cap(\.gz)?$/i.test(output) ? "ispd2024" : /\.aux(\.gz)?$/i.test(output) ? "bookshelf" : "ispd2008";
  const { format = byName } = options;
  requireChoice("the format", format, Object.keys(FILES_IN));
  requireWhole("nets", nets, format === "ispd2024" ? 1 : 0, MAX_NETS);
  requireWhole("layers", layers, format === "ispd2024" ? 3 : 1, MAX_LAYERS);
  const side = Math.max(8, Math.round(Math.sqrt(nets / NETS_PER_TILE)));
  const { width = side, height = side } = options;
  requireWhole("the width", width, 1, MAX_SIDE);
  requireWhole("the height", height, 1, MAX_SIDE);
  requireWhole("GCells times layers", width * height * layers, 1, MAX_NODES);
  const { macros = Math.round((width * height) / TILES_PER_MACRO) } = options;
  requireWhole("macros", macros, 0, width * height);
  requireNumber("the share of long nets", longNets, 0, 1);
  requireNumber("the utilization", utilization, 0.01, 10);
  requireWhole("the seed", seed, 0, MAX_SEED);
  return { output, format, nets, layers, width, height, macros, longNets, utilization, seed };
}
