// The made-up technology of the samples, and the frame of a DEF file in it.

// In nanometres.
export const [PITCH, ROW_HEIGHT] = [200, 2000];
const LAYERS = [1, 2, 3, 4, 5];
/** The last pin is the output. */
export const GATES = { INV: ["A", "Y"], NAND2: ["A", "B", "Y"], AOI21: ["A", "B", "C", "Y"] };
export const CELLS = { ...GATES, DFF: ["D", "CK", "Q"] };

export const sitesOf = (cell) => 2 * CELLS[cell].length + 1;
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
    DIRECTION ${/[YQ]/.test(name) ? "OUTPUT" : "INPUT"} ;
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

export const lef = `VERSION 5.8 ;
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

const section = ([name, items]) =>
  `${name} ${items.length} ;\n${items.map((item) => `- ${item} ;\n`).join("")}END ${name}\n`;

/** For a square die. `sections` has each one's items by its name. */
export function defText(name, die, rows, sections) {
  const tracks = (number) =>
    ["X", "Y"].map((axis) => `TRACKS ${axis} 100 DO ${die / PITCH} STEP ${PITCH} LAYER M${number} ;`);
  return `VERSION 5.8 ;
DESIGN ${name} ;
UNITS DISTANCE MICRONS 1000 ;
DIEAREA ( 0 0 ) ( ${die} ${die} ) ;
${rows.map((y, row) => `ROW row${row} core 0 ${y} N DO ${die / PITCH} BY 1 STEP ${PITCH} 0 ;`).join("\n")}
${LAYERS.flatMap(tracks).join("\n")}
${Object.entries(sections).map(section).join("")}END DESIGN
`;
}
