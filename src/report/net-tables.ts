import type { NetRow, NotableNets } from "../flows/net-report.js";
import { type Html, html, htmlTable } from "./html.js";
import { grouped, printable } from "./text.js";

const DETOUR_NOTE = "Wire is in GCell edges. The least is that of a Steiner tree for the net alone.";

/** For the page: the worst detours, and the nets with the least slack. */
export function netTables({ detoured, critical }: NotableNets): Html {
  return html`${detoured.length > 0 && html`<h2>Worst detours</h2>\n${tableOf(detoured)}<p class="note">${DETOUR_NOTE}</p>\n`}${
    critical.length > 0 && html`<h2>Most critical nets</h2>\n${tableOf(critical)}\n`
  }`;
}

function tableOf(rows: readonly NetRow[]): Html {
  const columns: [head: string, cellOf: (row: NetRow) => string | undefined][] = [
    ["net", ({ net }) => printable(net)],
    ["layers", ({ layers }) => printable(layers.join(" "))],
    ["pins", ({ pins }) => grouped(pins)],
    ["wire", ({ wire }) => grouped(wire)],
    ["least wire", ({ leastWire }) => grouped(leastWire)],
    ["detour", ({ wire, leastWire }) => grouped(wire - leastWire)],
    ["vias", ({ vias }) => grouped(vias)],
    ["slack, ps", ({ slack }) => slack?.toFixed(1)],
    ["wire delay, ps", ({ delay }) => delay?.toFixed(1)],
  ];
  const known = columns.filter(([, cellOf]) => rows.some((row) => cellOf(row) !== undefined));
  return htmlTable(
    known.map(([head]) => head),
    rows.map((row) => known.map(([, cellOf]) => cellOf(row))),
    2,
  );
}
