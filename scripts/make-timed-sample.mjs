// Writes data/timed/: gates between two ranks of registers, far apart on the samples' technology, with all that a timer needs.
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Random } from "../dist/base/random.js";
import { CELLS, defText, GATES, ROW_HEIGHT } from "./sample-technology.mjs";

const folder = join(process.argv[2] ?? "data", "timed");
const [DIE, SLOT, BITS, LEVELS] = [240_000, 4000, 16, 5];
/** In picoseconds, femtofarads and kiloohms. */
const [PERIOD, OWN_DELAY, INPUT_LOAD, DRIVE] = [560, 12, 1.5, 0.8];

const random = new Random(1);
const rows = Array.from({ length: 20 }, (_, row) => row * 6 * ROW_HEIGHT);
const freePlaces = rows.flatMap((y) =>
  Array.from({ length: DIE / SLOT - 1 }, (_, slot) => `${(slot + 1) * SLOT} ${y}`),
);
const bits = Array.from({ length: BITS }, (_, bit) => bit);

/** `nets` follow the order of the cell's pins. Returns the last, which it drives. */
const cells = [];
function add(name, cell, nets) {
  const [place] = freePlaces.splice(random.below(freePlaces.length), 1);
  cells.push({ name, cell, place, nets });
  return nets.at(-1);
}

let rank = bits.map((bit) => add(`in_reg[${bit}]`, "DFF", [`in[${bit}]`, "clk", `held[${bit}]`]));
for (let level = 1; level <= LEVELS; level++) {
  const before = rank;
  rank = bits.map((bit) => {
    const cell = Object.keys(GATES)[random.below(3)];
    const others = before.toSpliced(bit, 1);
    const inputs = GATES[cell].slice(2).flatMap(() => others.splice(random.below(others.length), 1));
    return add(`mix/g${level}_${bit}`, cell, [before[bit], ...inputs, `mix/n${level}_${bit}`]);
  });
}
for (const bit of bits) add(`out_reg[${bit}]`, "DFF", [rank[bit], "clk", `out[${bit}]`]);

const ports = ["clk", ...["in", "out"].flatMap((bus) => bits.map((bit) => `${bus}[${bit}]`))];
const nets = [...new Set(cells.flatMap((cell) => cell.nets))];
// Only the ports are buses. In other names, brackets and slashes are what flattening has left.
const inDef = (name) => (ports.includes(name) ? name : name.replace(/[[\]]/g, "\\$&"));
const inVerilog = (name) => (ports.includes(name) ? name : `\\${name} `);

const pinsOn = (net) => [
  ...(ports.includes(net) ? [`( PIN ${net} )`] : []),
  ...cells.flatMap(({ name, cell, nets: own }) =>
    own.flatMap((each, at) => (each === net ? `( ${inDef(name)} ${CELLS[cell][at]} )` : [])),
  ),
];
const portItem = (name, at) =>
  `${name} + NET ${name} + DIRECTION ${name.startsWith("out") ? "OUTPUT" : "INPUT"} + LAYER M3 ( 0 -50 ) ( 400 50 ) + PLACED ( 0 ${6100 + 7000 * at} ) N`;
const def = defText("timed", DIE, rows, {
  COMPONENTS: cells.map(({ name, cell, place }) => `${inDef(name)} ${cell} + PLACED ( ${place} ) N`),
  PINS: ports.map(portItem),
  NETS: nets.map((net) => `${inDef(net)} ${pinsOn(net).join(" ")}`),
});

const instance = ({ name, cell, nets: own }) =>
  `  ${cell} ${inVerilog(name)}(${own.map((net, at) => `.${CELLS[cell][at]}(${inVerilog(net)})`).join(", ")});\n`;
const verilog = `module timed (clk, in, out);
  input clk;
  input [${BITS - 1}:0] in;
  output [${BITS - 1}:0] out;
${nets.flatMap((net) => (ports.includes(net) ? [] : `  wire ${inVerilog(net)};\n`)).join("")}${cells.map(instance).join("")}endmodule
`;

const [SLEWS, LOADS] = [
  [5, 100, 800],
  [1, 30, 300],
];
function table(kind, own, perSlew, perLoad) {
  const row = (slew) => `"${LOADS.map((load) => (own + perSlew * slew + perLoad * load).toFixed(1)).join(", ")}"`;
  return `        ${kind} (by_slew_and_load) { values (${SLEWS.map(row).join(", ")}); }\n`;
}
const arc = (from, kind) => `      timing () {
        related_pin : "${from}";
        ${kind};
${["rise", "fall"].map((edge) => table(`cell_${edge}`, OWN_DELAY, 0.15, DRIVE) + table(`${edge}_transition`, 5, 0.1, 1.6 * DRIVE)).join("")}      }
`;
const SETUP = `      timing () {
        related_pin : "CK";
        timing_type : setup_rising;
        rise_constraint (scalar) { values ("15"); }
        fall_constraint (scalar) { values ("15"); }
      }
`;
const FUNCTIONS = { INV: "!A", NAND2: "!(A & B)", AOI21: "!((A & B) | C)", DFF: "IQ" };
function libertyCell([cell, pins]) {
  const [inputs, isRegister] = [pins.slice(0, -1), cell === "DFF"];
  const input = (pin) =>
    `    pin (${pin}) {\n      direction : input;\n      capacitance : ${INPUT_LOAD};\n${{ CK: "      clock : true;\n", D: SETUP }[pin] ?? ""}    }\n`;
  const arcs = isRegister
    ? [arc("CK", "timing_type : rising_edge")]
    : inputs.map((pin) => arc(pin, "timing_sense : negative_unate"));
  return `  cell (${cell}) {
${isRegister ? '    ff (IQ, IQN) { next_state : "D"; clocked_on : "CK"; }\n' : ""}${inputs.map(input).join("")}    pin (${pins.at(-1)}) {
      direction : output;
      function : "${FUNCTIONS[cell]}";
${arcs.join("")}    }
  }
`;
}
const thresholds = Object.entries({ input: 50, output: 50, slew_lower: 10, slew_upper: 90 }).flatMap(
  ([kind, percent]) => ["rise", "fall"].map((edge) => `  ${kind}_threshold_pct_${edge} : ${percent};\n`),
);
const liberty = `library (sample) {
  delay_model : table_lookup;
  time_unit : "1ps";
  pulling_resistance_unit : "1kohm";
  capacitive_load_unit (1, ff);
${thresholds.join("")}  lu_table_template (by_slew_and_load) {
    variable_1 : input_net_transition;
    variable_2 : total_output_net_capacitance;
    index_1 ("${SLEWS.join(", ")}");
    index_2 ("${LOADS.join(", ")}");
  }
${Object.entries(CELLS).map(libertyCell).join("")}}
`;

const sdc = `create_clock -name clk -period ${PERIOD} [get_ports clk]
set_input_delay 100 -clock clk [get_ports in*]
set_output_delay 100 -clock clk [get_ports out*]
`;
const rc = `# In kiloohms and femtofarads, per micron or per via.
${[0.02, 0.012, 0.012, 0.002, 0.002].map((ohms, at) => `set_layer_rc -layer M${at + 1} -resistance ${ohms} -capacitance 0.17\n`).join("")}${[1, 2, 3, 4].map((cut) => `set_layer_rc -via V${cut} -resistance 0.01\n`).join("")}`;

mkdirSync(folder, { recursive: true });
const files = { "timed.def": def, "timed.v": verilog, "timed.sdc": sdc, "cells.lib": liberty, "rc.tcl": rc };
for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
