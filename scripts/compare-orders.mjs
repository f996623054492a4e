// Assigns layers under each schedule, with the nets in P_n order and in the order of the file.
//
//   node scripts/compare-orders.mjs DESIGN ROUTES
import { devNull } from "node:os";
import { runOnCoordinator } from "../dist/coordinator/client.js";
import { replaceFile } from "../dist/formats/output-file.js";
import { resolveSettings, SCHEDULES } from "../dist/options/settings.js";
import { grouped, table } from "../dist/report/text.js";

const [design, routes] = process.argv.slice(2);
if (!routes) {
  console.error("usage: node scripts/compare-orders.mjs DESIGN ROUTES");
  process.exit(2);
}
const rows = [["schedule and order", "vias", "overflow", "assignment, s"]];
for (const schedule of SCHEDULES) {
  for (const keepsInputOrder of [false, true]) {
    const settings = { ...resolveSettings({ schedule }), keepsInputOrder };
    const { summary } = await replaceFile(devNull, (output) =>
      runOnCoordinator({ flow: "assign", source: { design }, routes, output, settings }, {}),
    );
    const name = `${schedule}, ${keepsInputOrder ? "input" : "P_n"} order`;
    rows.push([
      name,
      grouped(summary.rejectedVias ?? summary.vias),
      grouped(summary.totalOverflow),
      summary.seconds.layers.toFixed(2),
    ]);
  }
}
console.log(table(rows));
