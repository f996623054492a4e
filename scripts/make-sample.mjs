// Writes data/sample.lef and data/sample.def: a made-up technology, and rows of its gates with random, mostly short nets.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { Random } from "../dist/base/random.js";
import { defText, GATES, lef, PITCH, ROW_HEIGHT, sitesOf } from "./sample-technology.mjs";

const folder = process.argv[2] ?? "data";
const DIE = 36_000;

const random = new Random(1);
const rows = Array.from({ length: DIE / ROW_HEIGHT }, (_, row) => row * ROW_HEIGHT);
const gates = [];
for (const y of rows) {
  for (let x = 0; x < DIE - 9 * PITCH; ) {
    const cell = Object.keys(GATES)[random.below(3)];
    gates.push({ name: `g${gates.length}`, cell, x, y, sinks: [] });
    x += PITCH * (sitesOf(cell) + random.below(3));
  }
}
for (const gate of gates) {
  for (const input of GATES[gate.cell].slice(0, -1)) {
    const reach = random.below(10) === 0 ? DIE : 6000;
    const near = gates.filter(
      (other) => other !== gate && Math.abs(other.x - gate.x) + Math.abs(other.y - gate.y) < reach,
    );
    near[random.below(near.length)].sinks.push(`( ${gate.name} ${input} )`);
  }
}

const components = gates.map(({ name, cell, x, y }) => `${name} ${cell} + PLACED ( ${x} ${y} ) N`);
const nets = gates
  .filter(({ sinks }) => sinks.length > 0)
  .map(({ name, sinks }) => `n${name.slice(1)} ( ${name} Y ) ${sinks.join(" ")}`);
const def = defText("sample", DIE, rows, { COMPONENTS: components, NETS: nets });

writeFileSync(join(folder, "sample.lef"), lef);
writeFileSync(join(folder, "sample.def"), def);
