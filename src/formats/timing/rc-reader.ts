// OpenROAD's `set_layer_rc` lines. The file is Tcl, and is read here without running it.
import type { Warnings } from "../../base/warnings.js";
import type { MetalLayer } from "../../design/circuit.js";
import { DECIMAL, quoted, type Scanner } from "../text/scanner.js";

type Quantity = "resistance" | "capacitance" | "distance";

/** In ohms, femtofarads and microns. */
const BASE_UNITS: Record<Quantity, [symbol: RegExp, size: number]> = {
  resistance: [/ohms?$/i, 1],
  capacitance: [/f$/i, 1e15],
  distance: [/m$/, 1e6],
};
const PREFIXES: Record<string, number> = {
  "": 1,
  M: 1e6,
  k: 1e3,
  K: 1e3,
  m: 1e-3,
  u: 1e-6,
  n: 1e-9,
  p: 1e-12,
  P: 1e-12,
  f: 1e-15,
  F: 1e-15,
};
/** OpenROAD takes the units from the Liberty files. These are the usual ones. */
const USUAL_UNITS: Record<Quantity, number> = { resistance: 1000, capacitance: 1, distance: 1 };
/** No wire has less capacitance per micron, in femtofarads, and no wire or via more resistance, in kiloohms. */
const LEAST_CAPACITANCE = 0.002;
const MOST_RESISTANCE = 1;
/** They are for estimates before routing. */
const IGNORED_COMMANDS = ["set_wire_rc"];

interface Command {
  readonly line: number;
  readonly name: string;
  readonly words: readonly string[];
}

interface Entry {
  readonly layer: number;
  readonly key: "resistance" | "capacitance" | "viaResistance";
  readonly value: number;
  /** As declared before it. */
  readonly units: Partial<Record<Quantity, number>>;
}

/** Returns the layers with the file's values in place of their own. */
export function readRc(
  scanner: Scanner,
  layerNames: readonly string[],
  metals: readonly MetalLayer[],
  warnings: Warnings,
): MetalLayer[] {
  const entries = new RcFile(scanner, layerNames, metals, warnings).read();
  if (entries.length === 0) scanner.fail("there is no set_layer_rc line for a layer of the design", 1);
  const assumed = assumedUnits(entries, scanner.path, warnings);
  const result = metals.map((metal) => ({ ...metal }));
  for (const { layer, key, value, units: declared } of entries) {
    const units = { ...assumed, ...declared };
    const unit = key === "capacitance" ? units.capacitance : units.resistance;
    result[layer][key] = (value * unit) / (key === "viaResistance" ? 1 : units.distance);
  }
  return result;
}

/** Where a value is impossible in the usual unit, it is in the other that libraries have. */
function assumedUnits(entries: readonly Entry[], path: string, warnings: Warnings): Record<Quantity, number> {
  const undeclared = (quantity: Quantity): number[] =>
    entries
      .filter(({ key, units }) => (key === "capacitance") === (quantity === "capacitance") && !units[quantity])
      .map(({ value }) => value);
  const assumed = { ...USUAL_UNITS };
  const assume = (quantity: Quantity, size: number, unit: string): void => {
    assumed[quantity] = size;
    const advice = `a line "set_cmd_units -${quantity} ${unit}" would say so`;
    warnings.add("assumed units", `${path}: by their size, the ${quantity}s are taken to be in ${unit}; ${advice}`);
  };
  const mostCapacitance = Math.max(0, ...undeclared("capacitance"));
  if (mostCapacitance > 0 && mostCapacitance < LEAST_CAPACITANCE) assume("capacitance", 1000, "pF");
  if (Math.max(0, ...undeclared("resistance")) > MOST_RESISTANCE) assume("resistance", 1, "ohm");
  return assumed;
}

class RcFile {
  private readonly entries: Entry[] = [];
  private units: Entry["units"] = {};
  private corner: string | undefined;

  constructor(
    private readonly scanner: Scanner,
    private readonly layerNames: readonly string[],
    private readonly metals: readonly MetalLayer[],
    private readonly warnings: Warnings,
  ) {}

  read(): Entry[] {
    for (const command of commandsIn(this.scanner)) {
      if (command.name === "set_layer_rc") this.readLayer(command);
      else if (command.name === "set_cmd_units" || command.name === "set_units") this.readUnits(command);
      else if (!IGNORED_COMMANDS.includes(command.name))
        this.warn(command, "other commands", `${quoted(command.name)} is not run, since only set_layer_rc is read`);
    }
    return this.entries;
  }

  private readLayer(command: Command): void {
    const { scanner, layerNames, metals, units } = this;
    const options = this.optionsOf(command, ["layer", "via", "resistance", "capacitance", "corner"]);
    const { layer: layerName, via, corner } = options;
    const name = layerName ?? via;
    if (name === undefined || (layerName && via))
      scanner.fail("set_layer_rc needs either -layer or -via", command.line);
    if (!options.resistance && (via || !options.capacitance))
      scanner.fail(`set_layer_rc needs -resistance${via ? "" : " or -capacitance"}`, command.line);
    this.corner ??= corner;
    const layer = via ? metals.findIndex(({ cutNames }) => cutNames.includes(via)) : layerNames.indexOf(name ?? "");
    if (corner && corner !== this.corner)
      this.warn(command, "other corners", `only the first corner, ${this.corner}, is read`);
    else if (layer < 0)
      this.warn(command, "unknown layers", `${name} is no ${via ? "cut" : "routing"} layer of the design`);
    else
      for (const quantity of via ? (["resistance"] as const) : (["resistance", "capacitance"] as const)) {
        const word = options[quantity];
        if (word === undefined) continue;
        if (!DECIMAL.test(word) || !(Number(word) >= 0 && Number(word) < 1e12))
          scanner.fail(`the ${quantity} must be a plain number from 0 up, not ${quoted(word)}`, command.line);
        this.entries.push({ layer, key: via ? "viaResistance" : quantity, value: Number(word), units });
      }
  }

  private readUnits(command: Command): void {
    const options = this.optionsOf(command, [
      "resistance",
      "capacitance",
      "distance",
      "time",
      "voltage",
      "current",
      "power",
      "digits",
    ]);
    for (const quantity of ["resistance", "capacitance", "distance"] as const) {
      const word = options[quantity];
      if (word === undefined) continue;
      const [symbol, size] = BASE_UNITS[quantity];
      const [, count, prefix] = /^([\d.]*)(.*)$/.exec(word.replace(symbol, "")) ?? [];
      const unit = symbol.test(word) ? Number(count || 1) * PREFIXES[prefix] * size : Number.NaN;
      if (!(unit > 0)) this.scanner.fail(`${quoted(word)} is no unit of ${quantity}`, command.line);
      this.units = { ...this.units, [quantity]: unit };
    }
  }

  /** As in OpenROAD, the start of an option's name will do. */
  private optionsOf<Name extends string>(
    { line, name, words }: Command,
    known: readonly Name[],
  ): Partial<Record<Name, string>> {
    const options: Partial<Record<Name, string>> = {};
    for (let at = 0; at < words.length; at += 2) {
      if (/[$[]/.test(words[at + 1] ?? ""))
        this.scanner.fail("variables and commands are not run; write their values out", line);
      const matching = known.filter((option) => words[at].length > 1 && `-${option}`.startsWith(words[at]));
      if (matching.length !== 1) this.scanner.fail(`${name} has no option ${quoted(words[at])}`, line);
      options[matching[0]] = words[at + 1] ?? this.scanner.fail(`${words[at]} needs a value`, line);
    }
    return options;
  }

  private warn({ line }: Command, kind: string, message: string): void {
    this.warnings.add(`lines with ${kind}`, `${this.scanner.place(line)}: ${message}`);
  }
}

function* commandsIn(scanner: Scanner): Generator<Command> {
  while (scanner.nextLine()) {
    const { line } = scanner;
    let text = "";
    do {
      text = `${text.slice(0, -1)} ${scanner.peekLine()}`;
      scanner.skipLine();
    } while (text.endsWith("\\") && scanner.nextLine());
    for (const statement of text.replace(/[;\s]#.*/, "").split(";")) {
      const [name, ...words] = statement
        .trim()
        .split(/\s+/)
        .map((word) => word.replace(/^["{](.*)["}]$/, "$1"));
      if (name) yield { line, name, words };
    }
  }
}
