// A technology of five layers, m1 horizontal, with ten tracks on each to a tile of 1,000 units.
import { filesWith } from "./reading.js";

const layer = (number) => `LAYER m${number}
  TYPE ROUTING ;
  DIRECTION ${number % 2 ? "HORIZONTAL" : "VERTICAL"} ;
  PITCH 0.1 ;
  WIDTH 0.04 ;
  SPACING 0.04 ;
END m${number}
LAYER v${number}
  TYPE CUT ;
END v${number}
`;

export const macro = (name, width, height, body) =>
  `MACRO ${name}\n  SIZE ${width} BY ${height} ;\n${body}\nEND ${name}\n`;
export const pin = (name, shapes) => `  PIN ${name}\n    PORT\n      ${shapes}\n    END\n  END ${name}`;

export const LEF = `VERSION 5.8 ;
UNITS
  DATABASE MICRONS 1000 ;
END UNITS
${[1, 2, 3, 4, 5].map(layer).join("")}VIA v23 DEFAULT
  LAYER m2 ;
    RECT -0.02 -0.02 0.02 0.02 ;
  LAYER m3 ;
    RECT -0.02 -0.02 0.02 0.02 ;
END v23
${macro("dot", 0.2, 0.2, pin("A", "LAYER m1 ;\n      RECT 0 0 0.2 0.2 ;"))}${macro(
  "block",
  1.2,
  1.2,
  "  CLASS BLOCK ;\n  OBS\n    LAYER m2 ;\n    RECT 0 0 1.2 1.2 ;\n    LAYER m3 ;\n    RECT 0 0 1.2 1.2 ;\n  END",
)}`;

const section = (name, items) => `${name} ${items.length} ;\n${items.map((item) => `${item}\n`).join("")}END ${name}`;

export const blockages = (...rectangles) =>
  section(
    "BLOCKAGES",
    rectangles.map(
      ([name, left, bottom, right, top]) => `- LAYER ${name} RECT ( ${left} ${bottom} ) ( ${right} ${top} ) ;`,
    ),
  );

/** A net is a list of pins, or { pins, options }. A pin is a [column, row] that gets a cell, or text such as "PIN a". */
export function defText({ width = 5, height = 5, origin = 0, nets = {}, components = [], sections = "" }) {
  const cells = [...components];
  const connect = (place) => {
    if (typeof place === "string") return `( ${place} )`;
    const [x, y] = place.map((tile) => origin + 1000 * tile + 400);
    return `( c${cells.push(`- c${cells.length} dot + PLACED ( ${x} ${y} ) N ;`) - 1} A )`;
  };
  const netItems = Object.entries(nets).map(
    ([name, net]) => `- ${name} ${(net.pins ?? net).map(connect).join(" ")} ${net.options ?? ""} ;`,
  );
  return `VERSION 5.8 ;
DESIGN test ;
UNITS DISTANCE MICRONS 1000 ;
DIEAREA ( ${origin} ${origin} ) ( ${origin + 1000 * width} ${origin + 1000 * height} ) ;
TRACKS X ${origin + 50} DO ${10 * width} STEP 100 LAYER m2 m4 ;
TRACKS Y ${origin + 50} DO ${10 * height} STEP 100 LAYER m1 m3 m5 ;
GCELLGRID X ${origin} DO ${width + 1} STEP 1000 ;
GCELLGRID Y ${origin} DO ${height + 1} STEP 1000 ;
${section("COMPONENTS", cells)}
${sections}
${section("NETS", netItems)}
END DESIGN
`;
}

/** The options for a design. `macros` is more LEF, and `edit` changes the DEF's text. */
export function lefDef({ macros = "", edit = (text) => text, ...design }) {
  const paths = filesWith({ "tech.lef": LEF, "cells.lef": macros, "a.def": edit(defText(design)) });
  return { design: paths["a.def"], lef: [paths["tech.lef"], paths["cells.lef"]] };
}

/** Per net, its guides as [first column, first row, last column, last row, layer from 1]. */
export function guidesOf(text, origin = 0) {
  const guide = (line) => {
    const [left, bottom, right, top, name] = line.split(" ");
    return [...[left, bottom, right - 1000, top - 1000].map((side) => (side - origin) / 1000), Number(name.slice(1))];
  };
  const nets = [...text.matchAll(/^(\S+)\n\(\n([^)]*)\)/gm)];
  return Object.fromEntries(nets.map(([, name, body]) => [name, body.split("\n").filter(Boolean).map(guide)]));
}

export const isWire = ([left, bottom, right, top]) => right > left || top > bottom;
export const covers = (guides, x, y, layer) =>
  guides.some((guide) => guide[4] === layer && x >= guide[0] && y >= guide[1] && x <= guide[2] && y <= guide[3]);

export const guideText = (nets) =>
  Object.entries(nets)
    .map(([name, guides]) => {
      const line = ([left, bottom, right, top, layer]) =>
        `${1000 * left} ${1000 * bottom} ${1000 * (right + 1)} ${1000 * (top + 1)} m${layer}\n`;
      return `${name}\n(\n${guides.map(line).join("")})\n`;
    })
    .join("");

/** More LEF, for `macros`. */
export const VIA_12 =
  "VIA v12 LAYER m1 ; RECT -0.02 -0.02 0.02 0.02 ; LAYER m2 ; RECT -0.02 -0.02 0.02 0.02 ; END v12\n";
