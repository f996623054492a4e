import { MAX_PINS } from "../../design/limits.js";
import { addressOf, newInts, newStruct } from "../../wasm/allocation.js";
import { ReadTask } from "../../wasm/generated/constants.js";
import { ISPD2008_SETUP_STRUCT } from "../../wasm/generated/structs.js";
import { appendNets, pinsIn, targetsOfNets } from "../kernels/netlist-parts.js";
import type { ReadingSpace } from "../kernels/reading-space.js";
import type { PlainRecords } from "../text/sections.js";
import type { NetReader, NetsContext } from "./net-records.js";

/** The kernels go through them one by one. */
const MOST_WIDTHS = 64;

/** Lets the kernels add to what a reader has, up to `count` nets. */
export function plainNets(
  space: ReadingSpace,
  { grid, dialect }: NetsContext,
  reader: NetReader,
  count: number,
): PlainRecords {
  const { builder, lines, ruleOfWidth } = reader;
  const widths = newInts(space.heap, MOST_WIDTHS);
  const [columns, rows] = grid.borders.map((borders) => space.places(borders));
  const setup = newStruct(space.heap, ISPD2008_SETUP_STRUCT, {
    ...{ columns, rows, layers: grid.layers, widths: addressOf(widths), ruleCount: 0 },
    ...{ hasWidths: dialect.hasWidths === true, hasPinLayers: dialect.hasPinLayers === true },
  });
  return {
    task: ReadTask.ispd2008Nets,
    setup() {
      setup.ruleCount = Math.min(MOST_WIDTHS, ruleOfWidth.size);
      widths.set([...ruleOfWidth.keys()].slice(0, MOST_WIDTHS));
      return setup.address;
    },
    adopt(part, line) {
      if (builder.nets.count + part.fields.records > count || builder.pins + pinsIn(part) > MAX_PINS) return false;
      part.appendNamesTo(builder.names);
      part.appendTo(lines, "line", line);
      appendNets(part, builder);
      return true;
    },
    targets: () => ({
      ...targetsOfNets(builder),
      ...{ nameEnd: builder.names.start, nameBytes: builder.names.bytes, line: lines.values },
    }),
  };
}
