import { type Design, rangesInUse } from "../design/design.js";
import { hasTrait, pinCount, SKIPPED } from "../design/netlist.js";
import { rulesForWidths } from "../design/wire-rules.js";
import { type Output, writeLines } from "../formats/files/output-file.js";
import { ispd2008Lines, usualSide, widthFor } from "../formats/ispd2008/design-writer.js";
import { readDesign } from "../formats/read-design.js";
import { Reading } from "../formats/reading.js";
import type { DesignOptions } from "../options/design-options.js";
import { Kernels } from "../router/kernels.js";
import { createRouteStore } from "../router/route-store.js";
import { arrayAt } from "../wasm/allocation.js";
import type { Conversion } from "./summary.js";

/** Writes any design as ISPD 2008. */
export async function convertFlow(options: DesignOptions, output: Output): Promise<Conversion> {
  const reading = new Reading(options, [output.path]);
  reading.pinPlaces = [];
  const design = await readDesign(reading);
  const { grid, nets, format } = design;
  const kernels = new Kernels(createRouteStore(design));
  const pointsOf = (net: number): Int32Array => {
    const chosen = kernels.calls.chooseAccess(kernels.slice(nets, net, net + 1), net);
    const first = nets.accessStart[nets.pinStart[net]];
    return arrayAt<Int32Array>(kernels.heap, Int32Array, chosen, pinCount(nets, net)).map((point) => first + point);
  };
  await writeLines(output, ispd2008Lines(design, { pointsOf, places: reading.pinPlaces }));
  const written = nets.count - countNets(design, (net) => hasTrait(nets, net, SKIPPED));
  const { width, height, layers } = grid;
  return { format, nets: written, width, height, layers, losses: lossesOf(design), warnings: reading.warnings.list() };
}

function lossesOf(design: Design): string[] {
  const { grid, nets, rules } = design;
  const pins = nets.pinStart[nets.count];
  let pinsWithChoice = 0;
  for (let pin = 0; pin < pins; pin++) if (nets.accessStart[pin + 1] - nets.accessStart[pin] > 1) pinsWithChoice++;
  const skipped = countNets(design, (net) => hasTrait(nets, net, SKIPPED));
  const isEven = grid.borders.every((borders) => {
    const side = usualSide(borders);
    return borders.every((border, at) => border === borders[0] + at * side);
  });
  const widths = Array.from({ length: rules.length / grid.layers }, (_, rule) => widthFor(design, rule));
  const rulesWritten = rulesForWidths(grid, widths);
  const losses: [applies: unknown, what: string][] = [
    [design.placement, "the cells and their outlines, so results get no HPWL, ACE or scaled wirelength"],
    [grid.layerNames, "the layers' names; they are numbered from 1"],
    [!isEven, "the GCells' different sizes; they all get the usual one, so coordinates may shift"],
    [pinsWithChoice > 0, `the choice of access point for ${pinsWithChoice} pins; each keeps one`],
    [grid.blockedLayers, "the GCells in which a via cannot pass a layer"],
    [
      rules.some((demand, at) => demand !== rulesWritten[at]),
      "widths that differ by layer; a net takes its widest on all",
    ],
    [
      rangesInUse(design).length > 1,
      "the clock nets' own layer range, and that of named nets; all nets may use all those layers",
    ],
    [skipped > 0, `${skipped} nets that are skipped`],
    [design.contestWeights, "the cost: edge lengths, unit costs, overflow weights and the capacity that vias take"],
    [grid.capacity.some((capacity) => !Number.isInteger(capacity)), "fractions of capacity; they are rounded down"],
  ];
  return losses.filter(([applies]) => applies).map(([, what]) => what);
}

function countNets({ nets }: Design, isCounted: (net: number) => boolean): number {
  let count = 0;
  for (let net = 0; net < nets.count; net++) if (isCounted(net)) count++;
  return count;
}
