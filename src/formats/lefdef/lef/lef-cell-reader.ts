import { between, type Rectangle } from "../../../design/shapes.js";
import {
  type Clearance,
  moved,
  type NamedShape,
  type Point,
  readClearance,
  readRepeats,
  stripsInside,
  wireAlong,
} from "../geometry.js";
import { readable, type Tokens } from "../tokens.js";
import { type Cell, type CellPin, directionNamed, type Library, pinKey } from "./library.js";

/** Calls `read` with the first word of each statement, up to `END name`. What it returns false for is skipped. */
export function readBlock(tokens: Tokens, name: string, read: (keyword: string) => boolean): void {
  const end = `"END ${readable(name)}"`;
  for (let keyword = tokens.keyword(end); keyword !== "END"; keyword = tokens.keyword(end)) {
    if (keyword !== ";" && !read(keyword)) tokens.skipPast(";");
  }
  if (!tokens.accept(name.toUpperCase())) tokens.failExpecting(`${readable(name)} after "END"`);
}

/** Reads a MACRO, from its name on. */
export function readCell(tokens: Tokens, library: Library, busBits: string): Cell {
  const name = tokens.name("a macro's name");
  const start = tokens.line;
  const pins = new Map<string, CellPin>();
  const obstructions: NamedShape[] = [];
  let size: Point | undefined;
  let origin: Point = [0, 0];
  let kind = "";
  readBlock(tokens, name, (keyword) => {
    if (keyword === "CLASS") kind = tokens.peek();
    else if (keyword === "ORIGIN") origin = readPoint(tokens);
    else if (keyword === "SIZE") size = readSize(tokens);
    else if (keyword === "OBS") readGeometry(tokens, library, obstructions);
    else if (keyword === "DENSITY") tokens.skipPast("END");
    else if (keyword === "TIMING") tokens.skipBlock(keyword);
    else if (keyword === "PIN") {
      const pinName = tokens.name("a pin's name");
      const key = pinKey(pinName, busBits);
      pins.set(key, readPin(tokens, library, pinName, busBits, pins.get(key)?.ports ?? []));
    }
    return /^(OBS|DENSITY|TIMING|PIN)$/.test(keyword);
  });
  for (const shapes of [obstructions, ...[...pins.values()].flatMap((pin) => pin.ports)])
    for (const [at, shape] of shapes.entries()) shapes[at] = moved(shape, origin);
  const [width, height] = size ?? tokens.fail(`macro ${readable(name)} has no SIZE`, start);
  const [isBlock, isPad] = [kind === "BLOCK", kind === "PAD"];
  return { name, width, height, isMacro: isBlock || isPad || kind === "RING", isBlock, isPad, pins, obstructions };
}

function readSize(tokens: Tokens): Point {
  const width = tokens.number("the macro's width", 0);
  tokens.expect("BY");
  return [width, tokens.number("the macro's height", 0)];
}

function readPin(tokens: Tokens, library: Library, name: string, busBits: string, ports: NamedShape[][]): CellPin {
  let use = "";
  let direction: CellPin["direction"];
  let needsAllPorts = false;
  let mustJoin: string | undefined;
  readBlock(tokens, name, (keyword) => {
    if (keyword === "USE") use = tokens.peek();
    else if (keyword === "DIRECTION") direction = directionNamed(tokens.peek());
    else if (keyword === "MUSTJOIN") mustJoin = pinKey(tokens.name("a pin's name"), busBits);
    else if (keyword === "PORT") readGeometry(tokens, library, ports[ports.push([]) - 1]);
    while (keyword === "PROPERTY" && !tokens.isAt(";"))
      if (tokens.keyword('";"') === "LEF58_MUSTJOINALLPORTS") needsAllPorts = true;
    return keyword === "PORT";
  });
  const isSupply = use === "POWER" || use === "GROUND";
  return { isSupply, isClock: use === "CLOCK", direction, ports, needsAllPorts, mustJoin };
}

/** Reads a PORT or an OBS, up to its bare END. Polygons come first, since OpenROAD's order decides ties among a pin's shapes. */
function readGeometry(tokens: Tokens, library: Library, shapes: NamedShape[]): void {
  const drawn: NamedShape[] = [];
  const others: NamedShape[] = [];
  const geometry = new GeometryReader(tokens, library, drawn);
  const end = `the "END" of the shapes on line ${tokens.line}`;
  for (let keyword = tokens.keyword(end); keyword !== "END"; keyword = tokens.keyword(end)) {
    if (keyword !== ";" && !geometry.read(keyword)) tokens.skipPast(";");
    for (const shape of drawn.splice(0)) (keyword === "POLYGON" ? shapes : others).push(shape);
  }
  for (const shape of others) shapes.push(shape);
}

/** Reads the statements that draw shapes. */
export class GeometryReader {
  private layerName: string | undefined;
  private width: number | undefined;
  private clearance: Clearance | undefined;

  constructor(
    private readonly tokens: Tokens,
    private readonly library: Library,
    private readonly shapes: NamedShape[],
  ) {}

  /** True if it has read the statement to its end. */
  read(keyword: string): boolean {
    const { tokens } = this;
    if (keyword === "LAYER") {
      this.layerName = tokens.name("a layer's name");
      this.width = undefined;
      this.clearance = undefined;
      while (!tokens.isAt(";")) this.clearance = readClearance(tokens.keyword('";"'), tokens) ?? this.clearance;
    }
    if (keyword === "WIDTH") this.width = tokens.number("a path's width", 0);
    if (!/^(RECT|POLYGON|PATH|VIA)$/.test(keyword)) return false;
    tokens.accept("ITERATE");
    if (tokens.accept("MASK")) tokens.next("a mask");
    tokens.accept("ITERATE");
    const points: Point[] = [];
    while (tokens.isAt("(") || tokens.atNumber()) {
      points.push(readPoint(tokens));
      // A via's name may look like a number.
      if (keyword === "VIA") break;
    }
    if (points.length === 0) tokens.failExpecting("a point");
    const drawn = keyword === "VIA" ? this.viaAt(points[0]) : this.onLayer(keyword, points);
    if (!tokens.isAt("DO")) for (const shape of drawn) this.shapes.push(shape);
    else for (const offset of readRepeats(tokens)) for (const shape of drawn) this.shapes.push(moved(shape, offset));
    tokens.expect(";");
    return true;
  }

  private viaAt(place: Point): NamedShape[] {
    const name = this.tokens.name("a via's name");
    const shapes = this.library.vias.get(name);
    if (!shapes)
      this.tokens.warn(
        "vias that are not defined",
        `via ${readable(name)} is not defined, and is left out; give the technology's LEF first`,
      );
    return shapes?.map((shape) => moved(shape, place)) ?? [];
  }

  private onLayer(keyword: string, points: readonly Point[]): NamedShape[] {
    const layerName = this.layerName ?? this.tokens.fail(`${keyword} comes before any LAYER`);
    const { spacing, ruleWidth } = this.clearance ?? {};
    return this.rectanglesOf(keyword, points).map(({ left, bottom, right, top }) => ({
      left,
      bottom,
      right,
      top,
      layerName,
      spacing,
      ruleWidth,
    }));
  }

  private rectanglesOf(keyword: string, points: readonly Point[]): Rectangle[] {
    if (keyword === "PATH") {
      const layer = this.library.routingLayers.find(({ name }) => name === this.layerName);
      return wireAlong(points, this.width ?? layer?.width ?? 0);
    }
    const isRight = keyword === "RECT" ? points.length === 2 : points.length >= 3;
    if (!isRight) this.tokens.fail(`a ${keyword} cannot have ${points.length} points`);
    return keyword === "RECT" ? [between(...points[0], ...points[1])] : stripsInside(points);
  }
}

function readPoint(tokens: Tokens): Point {
  const isBracketed = tokens.accept("(");
  const point = [tokens.number("a point's x"), tokens.number("a point's y")] as const;
  if (isBracketed) tokens.expect(")");
  return point;
}
