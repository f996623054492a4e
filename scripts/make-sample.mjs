// Writes data/sample.lef and data/sample.def: a made-up technology, and rows of its gates with random, mostly short nets.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { Random } from "../dist/base/random.js";

const folder = process.argv[2] ?? "data";
// In nanometres.
const [PITCH, ROW_HEIGHT, DIE] = [200, 2000, 36_000];
const LAYERS = [1, 2, 3, 4, 5];
/** The last pin is the output. */
const CELLS = { INV: ["A", "Y"], NAND2: ["A", "B", "Y"], AOI21: ["A", "B", "C", "Y"] };

const sitesOf = (cell) => 2 * CELLS[cell].length + 1;
const microns = (length) => (length / 1000).toFixed(3);
const rect = (...sides) => `RECT ${sides.map(microns).join(" ")} ;`;

const layer = (number) => `LAYER M${number}
  TYPE ROUTING ;
  DIRECTION ${number % 2 ? "HORIZONTAL" : "VERTICAL"} ;
  PITCH 0.2 ;
  WIDTH 0.1 ;
  SPACING 0.1 ;
END M${number}
`;
const cut = (number) => `LAYER V${number}\n  TYPE CUT ;\n  SPACING 0.1 ;\nEND V${number}\n`;
const via = (number) => `VIA VIA${number} DEFAULT
${[`M${number}`, `V${number}`, `M${number + 1}`].map((name) => `  LAYER ${name} ;\n    ${rect(-50, -50, 50, 50)}`).join("\n")}
END VIA${number}
`;
const pin = (name, at) => `  PIN ${name}
    DIRECTION ${name === "Y" ? "OUTPUT" : "INPUT"} ;
    PORT
      LAYER M1 ;
      ${rect(250 + 2 * PITCH * at, 450, 350 + 2 * PITCH * at, 1550)}
    END
  END ${name}
`;
const macro = (cell) => `MACRO ${cell}
  CLASS CORE ;
  ORIGIN 0 0 ;
  SIZE ${microns(PITCH * sitesOf(cell))} BY ${microns(ROW_HEIGHT)} ;
  SITE core ;
${CELLS[cell].map(pin).join("")}END ${cell}
`;

const lef = `VERSION 5.8 ;
UNITS
  DATABASE MICRONS 1000 ;
END UNITS
MANUFACTURINGGRID 0.005 ;
SITE core
  CLASS CORE ;
  SIZE 0.2 BY 2 ;
END core
${LAYERS.map(layer).reduce((text, next, below) => text + cut(below) + next)}${LAYERS.slice(0, -1).map(via).join("")}${Object.keys(CELLS).map(macro).join("")}END LIBRARY
`;

const random = new Random(1);
const rows = Array.from({ length: DIE / ROW_HEIGHT }, (_, row) => row * ROW_HEIGHT);
const gates = [];
for (const y of rows) {
  for (let x = 0; x < DIE - 9 * PITCH; ) {
    const cell = Object.keys(CELLS)[random.below(3)];
    gates.push({ name: `g${gates.length}`, cell, x, y, sinks: [] });
    x += PITCH * (sitesOf(cell) + random.below(3));
  }
}
for (const gate of gates) {
  for (const input of CELLS[gate.cell].slice(0, -1)) {
    const reach = random.below(10) === 0 ? DIE : 6000;
    const near = gates.filter(
      (other) => other !== gate && Math.abs(other.x - gate.x) + Math.abs(other.y - gate.y) < reach,
    );
    near[random.below(near.length)].sinks.push(`( ${gate.name} ${input} )`);
  }
}

const section = (name, items) =>
  `${name} ${items.length} ;\n${items.map((item) => `- ${item} ;\n`).join("")}END ${name}`;
const tracks = (number) =>
  ["X", "Y"].map((axis) => `TRACKS ${axis} 100 DO ${DIE / PITCH} STEP ${PITCH} LAYER M${number} ;`);
const components = gates.map(({ name, cell, x, y }) => `${name} ${cell} + PLACED ( ${x} ${y} ) N`);
const nets = gates
  .filter(({ sinks }) => sinks.length > 0)
  .map(({ name, sinks }) => `n${name.slice(1)} ( ${name} Y ) ${sinks.join(" ")}`);
const def = `VERSION 5.8 ;
DESIGN sample ;
UNITS DISTANCE MICRONS 1000 ;
DIEAREA ( 0 0 ) ( ${DIE} ${DIE} ) ;
${rows.map((y, row) => `ROW row${row} core 0 ${y} N DO ${DIE / PITCH} BY 1 STEP ${PITCH} 0 ;`).join("\n")}
${LAYERS.flatMap(tracks).join("\n")}
${section("COMPONENTS", components)}
${section("NETS", nets)}
END DESIGN
`;

writeFileSync(join(folder, "sample.lef"), lef);
writeFileSync(join(folder, "sample.def"), def);
