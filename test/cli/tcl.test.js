// viaduct_route in the real OpenROAD, and the walk-through's scripts.
import { spawnSync } from "node:child_process";
import { copyFileSync, cpSync, existsSync, mkdirSync, readdirSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { fileWith, MAIN, newFolder, ROOT, SAMPLE, shared, sharedText, viaduct } from "../support/files.js";
import { lefDef } from "../support/lefdef.js";
import { openroad, openroadTest, readingOf, TCL_SCRIPT } from "../support/openroad.js";
import { textAt } from "../support/reading.js";
import { TIMED, timedFile } from "../support/timed.js";

const SAMPLE_DEF = { design: join(ROOT, "data/sample.def"), lef: [join(ROOT, "data/sample.lef")] };
const LOADED = `source {${TCL_SCRIPT}}\n${readingOf(SAMPLE_DEF)}\n`;
const MINUTES = 60_000;

test("viaduct tcl prints the script's path", () => {
  expect(viaduct("tcl")).toMatchObject({ status: 0, stdout: `${TCL_SCRIPT}\n` });
});

test.skipIf(spawnSync("tclsh", { input: "" }).status !== 0)(
  "words reach the command as text, and its failure is a Tcl error",
  () => {
    const cwd = newFolder();
    const script = `namespace eval viaduct { variable scripts {${join(ROOT, "tcl")}} }
source {${join(ROOT, "tcl/run.tcl")}}
set options {verbose 0 allow_congestion 0}
viaduct::run [list route {${SAMPLE}} --effort fast -o {>a $b [c]} --png |d --allow-congestion] $options /nowhere
catch {viaduct::run {route <e -o f} $options /nowhere} message
puts $message`;
    const { stdout, stderr } = spawnSync("tclsh", [fileWith(script)], { cwd, encoding: "utf8" });
    expect(stderr).toBe("");
    expect(stdout).toMatch(/^viaduct: <e: /m);
    expect(readdirSync(cwd).sort()).toEqual([">a $b [c]", "|d"]);
  },
);

openroadTest("a failure leaves the database as it was, and -allow_congestion takes the routes", () => {
  const cwd = newFolder();
  const printed = openroad(
    `${readingOf(SAMPLE_DEF)}
set_global_routing_layer_adjustment * 0.9
source {${TCL_SCRIPT}}
write_db before.odb
foreach words {{-congestion_report_file {a b.rpt} --effort fast} {--effort none} {-guide_file no/folder} {--tile 9}} {
  catch {viaduct_route {*}$words} message
  puts "failed: $message"
}
write_db after.odb
puts "routes: [grt::have_routes]"
viaduct_route -allow_congestion -guide_file {a b.guide} --effort fast`,
    cwd,
  );
  expect(printed.match(/^failed: .*/gm)).toEqual(
    ["not legal: overflow of", "effort", "cannot be written", "--tile"].map((text) => expect.stringContaining(text)),
  );
  expect(printed).toContain("routes: 0");
  expect(textAt(join(cwd, "after.odb")) === textAt(join(cwd, "before.odb"))).toBe(true);
  expect(textAt(join(cwd, "a b.rpt"))).toContain("violation type");
  expect(textAt(join(cwd, "a b.guide"))).toMatch(/ M2\n/);
});

openroadTest("* fills only the layers that have no adjustment of their own, and regions and threads go along", () => {
  const printed = openroad(`${LOADED}
set_thread_count 2
set_routing_layers -signal M2-M4
set_global_routing_layer_adjustment M3 0.2
set_global_routing_layer_adjustment * 0.4
set_global_routing_region_adjustment {0 0 36 18} -layer M4 -adjustment 1
viaduct_route -verbose --json`);
  const { layers, threads } = JSON.parse(printed.match(/^\{.*/m)[0]);
  expect(threads).toBe(2);
  expect(layers.map(({ capacity }) => capacity / 12)).toEqual([0, 11 * 9, 11 * 12, 5 * 9, 0]);
});

openroadTest("-incremental reroutes the nets of a moved cell, and keeps the others", () => {
  const cwd = newFolder();
  const printed = openroad(
    `${LOADED}
viaduct_route
write_global_route_segments before.segs
set cell [[ord::get_db_block] findInst g0]
global_route -start_incremental
$cell setLocation 30000 30000
global_route -end_incremental
viaduct_route -incremental -verbose --json
write_global_route_segments after.segs
foreach pin [$cell getITerms] { if {[$pin getNet] ne "NULL"} { puts "moved [[$pin getNet] getName]" } }`,
    cwd,
  );
  const moved = new Set([...printed.matchAll(/^moved (.*)/gm)].map(([, name]) => name));
  const [before, after] = ["before.segs", "after.segs"].map((name) => textAt(join(cwd, name)).split(")\n"));
  const linesOf = (net) => net.split("\n").sort().join();
  const changed = after.filter((net, at) => linesOf(net) !== linesOf(before[at])).map((net) => net.split("\n")[0]);
  expect(new Set(changed)).toEqual(moved);
  expect(JSON.parse(printed.match(/^\{.*/m)[0])).toMatchObject({ legal: true, keptNets: 335 - moved.size });
});

openroadTest("set_nets_to_route leaves the other nets without routes", () => {
  const cwd = newFolder();
  openroad(`${LOADED}\nset_nets_to_route {n1 n2}\nviaduct_route\nwrite_global_route_segments some.segs`, cwd);
  expect(textAt(join(cwd, "some.segs")).match(/^\S+(?=\n\(\n\d)/gm)).toEqual(["n1", "n2"]);
});

openroadTest("set_macro_extension takes the tracks around a macro", () => {
  const ends = [
    [0, 0],
    [14, 14],
  ];
  const block = "- b block + FIXED ( 7000 7000 ) N ;";
  const design = lefDef({ width: 15, height: 15, nets: { n: ends }, components: [block] });
  const [without, within] = [0, 1].map((tiles) => {
    const reading = `source {${TCL_SCRIPT}}\n${readingOf({ ...design, lef: design.lef.slice(0, 1) })}`;
    const printed = openroad(`${reading}\nset_macro_extension ${tiles}\nviaduct_route -verbose --json`);
    return JSON.parse(printed.match(/^\{.*/m)[0]).layers.map(({ capacity }) => capacity);
  });
  expect(within.map((capacity, layer) => capacity < without[layer])).toEqual([false, true, true, false, false]);
});

openroadTest("-incremental in a later run keeps the routes of the database", () => {
  const cwd = newFolder();
  openroad(`${LOADED}\nviaduct_route --seed 7\nwrite_db routed.odb`, cwd);
  const printed = openroad(
    `source {${TCL_SCRIPT}}\nread_db routed.odb\nviaduct_route -incremental -verbose --json`,
    cwd,
  );
  expect(JSON.parse(printed.match(/^\{.*/m)[0])).toMatchObject({ legal: true, keptNets: 335 });
});

const withSharedData = existsSync(shared("data")) ? openroadTest : test.skip;
const unpacked = (path) => fileWith(sharedText(`data/${path}.gz`), path.split("/").at(-1));

withSharedData(
  "-incremental keeps the jumpers of repair_antennas",
  () => {
    const lef = [shared("data/lefdef/sky130hs/sky130hs.tlef"), unpacked("lefdef/sky130hs/sky130_fd_sc_hs_merged.lef")];
    const printed = openroad(`source {${TCL_SCRIPT}}
${readingOf({ design: shared("data/lefdef/sky130hs/gcd_sky130.def"), lef })}
set_routing_layers -signal met1-met5
viaduct_route
puts "violations [check_antennas]"
repair_antennas -jumper_only
puts "violations [check_antennas]"
viaduct_route -incremental
puts "violations [check_antennas]"`);
    const [before, repaired, after] = [...printed.matchAll(/^violations (\d+)/gm)].map(([, count]) => Number(count));
    expect(repaired).toBeLessThan(before);
    expect(after).toBe(repaired);
  },
  5 * MINUTES,
);

/** Runs one of a walk-through's scripts in a folder, with `viaduct` on the path. */
function printedBy(name, cwd, pageName = "walk-through-openroad.md") {
  const page = textAt(join(ROOT, "docs", pageName));
  const script = [...page.matchAll(/^```tcl\n(.*?)^```/gms)].find(([, text]) => text.startsWith(`# ${name}`))[1];
  mkdirSync(join(cwd, "bin"));
  symlinkSync(MAIN, join(cwd, "bin/viaduct"));
  return openroad(`set env(PATH) "${cwd}/bin:$env(PATH)"\n${script}`, cwd);
}

const follow = (name, cwd) =>
  printedBy(name, cwd)
    .match(/Number of violations = \d+/g)
    .at(-1);

openroadTest("the timing walk-through's script leaves little of its negative slack", () => {
  const cwd = newFolder();
  cpSync(join(ROOT, "data/timed"), cwd, { recursive: true });
  copyFileSync(join(ROOT, "data/sample.lef"), join(cwd, "sample.lef"));
  const [, slack] = /^tns.* (\S+)$/m.exec(printedBy("timed.tcl", cwd, "walk-through-timing.md"));
  expect(Number(slack)).toBeGreaterThan(-1000);
});

openroadTest.each(["sample.tcl", "files.tcl"])(
  "the walk-through's %s routes the sample with no violation",
  (name) => {
    const cwd = newFolder();
    for (const file of ["sample.lef", "sample.def"]) copyFileSync(join(ROOT, "data", file), join(cwd, file));
    const flags = ["--lef", "sample.lef", "--layer-range", "M2-M5", "-o", "sample.guide", "--segments", "sample.segs"];
    spawnSync(process.execPath, [MAIN, "route", "sample.def", ...flags], { cwd });
    expect(follow(name, cwd)).toBe("Number of violations = 0");
  },
  5 * MINUTES,
);

/** A memory below the cells, on the tracks, that listens to some of their nets. */
const MEMORY = `set block [ord::get_db_block]
set memory [odb::dbInst_create $block [[ord::get_db] findMaster sram_asap7_64x64_1rw] memory]
$memory setLocation 51840 60480
$memory setPlacementStatus LOCKED
for {set bit 0} {$bit < 32} {incr bit} {
  [$memory findITerm "wd_in\\[$bit\\]"] connect [$block findNet net[expr {$bit + 1}]]
}`;

withSharedData.each([
  ["gcd on ASAP7", ""],
  ["the same with a macro", MEMORY],
])(
  "its route.tcl takes %s through repairs to no violation",
  (_, changes) => {
    const cwd = newFolder();
    const names = ["AO", "INVBUF", "OA", "SEQ", "SIMPLE", "sram_64x64"];
    const libraries = names.map((name) => unpacked(`chips/asap7/${name}.lib`));
    // The three thresholds have the same shapes, and only the regular one has a library here.
    const design = fileWith(textAt(shared("data/lefdef/asap7/gcd.def")).replace(/_75t_S?L\b/g, "_75t_R"));
    const lef = [
      shared("data/lefdef/asap7/asap7_tech.lef"),
      ...["lefdef/asap7/asap7_cells_R.lef", "chips/asap7/sram_asap7_64x64_1rw.lef"].map(unpacked),
    ];
    writeFileSync(
      join(cwd, "design.tcl"),
      `${libraries.map((path) => `read_liberty ${path}`).join("\n")}
${readingOf({ design, lef })}
${changes}
create_clock -period 300 [get_ports clk]
source ${unpacked("chips/asap7/rc.tcl")}
set_wire_rc -layer M3
set_routing_layers -signal M2-M7`,
    );
    expect(follow("route.tcl", cwd)).toBe("Number of violations = 0");
  },
  20 * MINUTES,
);

openroadTest("-timing_driven gains slack by OpenROAD's own timer and estimate, and needs a clock", () => {
  const printed = openroad(
    `source {${TCL_SCRIPT}}
read_liberty {${timedFile("cells.lib")}}
${readingOf(TIMED)}
source {${TIMED.rc}}
catch {viaduct_route -timing_driven} message
puts $message
read_sdc {${timedFile("timed.sdc")}}
viaduct_route
estimate_parasitics -global_routing
puts "slack [total_negative_slack]"
viaduct_route -timing_driven --timing-passes 2
puts "slack [total_negative_slack]"`,
    newFolder(),
  );
  const [plain, timed] = [...printed.matchAll(/^slack (.*)/gm)].map(([, slack]) => Number(slack));
  expect(printed).toContain("-timing_driven needs Liberty files and a clock");
  expect(printed).not.toMatch(/warning/i);
  expect(plain).toBeLessThan(-1000);
  expect(timed).toBeGreaterThan(0.2 * plain);
});
