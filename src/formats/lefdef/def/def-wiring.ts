import { between, grown, type Shape } from "../../../design/shapes.js";
import { moved, type Point, readRepeats } from "../geometry.js";
import { NOT_ROUTING, placed, type Technology, type WireSizes } from "../technology.js";
import type { Tokens } from "../tokens.js";
import { acceptOrientation, readArea, readPoint, readPoints, skipToPoint } from "./def-syntax.js";

/** Shapes that hang together whether they touch or not: those of one via, or just one. */
export type Piece = readonly Shape[];

/** Gathers the metal that a DEF draws for one net, special or not. */
export class WiringReader {
  private readonly pieces: Piece[] = [];
  /** Of regular wires, whose width may come after them, with the net's rule. */
  private readonly centreLines: Shape[] = [];

  constructor(
    private readonly tokens: Tokens,
    private readonly technology: Technology,
    private readonly isSpecial: boolean,
  ) {}

  /** Reads the option whose keyword was just taken, if it draws anything. */
  read(keyword: string): void {
    if (this.readFirst(keyword)) while (this.tokens.accept("NEW")) this.readPath();
  }

  /** The same, but of several paths only the first. True if there was one. */
  readFirst(keyword: string): boolean {
    const { tokens } = this;
    if (keyword === "SHIELD" && this.isSpecial) tokens.name("the shielded net");
    if (/^(ROUTED|FIXED|COVER|NOSHIELD|SHIELD)$/.test(keyword)) {
      // Without a path, these only describe the shapes that follow.
      if (tokens.peek() === "+" || tokens.peek() === ";") return false;
      this.readPath();
      return true;
    }
    if (keyword === "RECT" || keyword === "POLYGON") {
      const layer = this.technology.layerNamed(tokens.name("a layer's name"));
      skipToPoint(tokens);
      for (const rectangle of readArea(tokens)) this.pieces.push([{ ...rectangle, layer }]);
    } else if (keyword === "VIA") this.readViasAtPoints();
    return false;
  }

  /** Hands over what has been read since the last call. */
  finish(sizes: WireSizes): Piece[] {
    const wires = this.centreLines.splice(0).map((line) => ({
      ...grown(line, (sizes[line.layer]?.width ?? 0) / 2),
      layer: line.layer,
    }));
    return [...this.pieces.splice(0), ...wires.map((wire) => [wire])].filter((piece) =>
      piece.some(({ layer }) => layer !== NOT_ROUTING),
    );
  }

  readPath(): void {
    const { tokens } = this;
    let layer = this.technology.layerNamed(tokens.name("a layer's name"));
    const width = this.isSpecial ? tokens.number("the wire's width", 0) : 0;
    skipToPoint(tokens);
    let at = readPoint(tokens);
    for (let next = tokens.peek(); !/^([+;-]|NEW|ROUTED|FIXED|COVER|NOSHIELD)$/.test(next); next = tokens.peek()) {
      if (tokens.accept("MASK")) tokens.next("a mask");
      else if (tokens.accept("VIRTUAL")) at = readPoint(tokens, at);
      else if (tokens.accept("RECT")) this.readPatch(at, layer);
      else if (next !== "(") layer = this.readVia(at, layer);
      else {
        const from = at;
        at = readPoint(tokens, from);
        this.addWire(from, at, layer, width);
      }
    }
  }

  private addWire(from: Point, to: Point, layer: number, width: number): void {
    const line = between(...from, ...to);
    // A special wire ends flush with its points.
    const [across, up] = [from[1] !== to[1], from[0] !== to[0]].map((isSideways) => (isSideways ? width / 2 : 0));
    if (this.isSpecial) this.pieces.push([{ ...grown(line, across, up), layer }]);
    else this.centreLines.push({ ...line, layer });
  }

  private readPatch(at: Point, layer: number): void {
    const { tokens } = this;
    tokens.expect("(");
    const [left, bottom, right, top] = Array.from({ length: 4 }, () => tokens.number("a side of the patch"));
    tokens.expect(")");
    this.pieces.push([moved({ ...between(left, bottom, right, top), layer }, at)]);
  }

  /** Returns the layer on which the path goes on. */
  private readVia(at: Point, layer: number): number {
    const { tokens } = this;
    const via = this.technology.viaNamed(tokens.name('a point, a via or ";"'));
    const orientation = acceptOrientation(tokens);
    for (const [across, up] of readRepeats(tokens)) this.addVia(via, [at[0] + across, at[1] + up], orientation);
    return via.find((shape) => shape.layer !== layer)?.layer ?? layer;
  }

  private readViasAtPoints(): void {
    const { tokens } = this;
    const via = this.technology.viaNamed(tokens.name("a via's name"));
    if (tokens.accept("+")) {
      tokens.expect("MASK");
      tokens.next("a mask");
    }
    const orientation = acceptOrientation(tokens);
    for (const point of readPoints(tokens)) this.addVia(via, point, orientation);
  }

  private addVia(via: readonly Shape[], [x, y]: Point, orientation: number): void {
    this.pieces.push(via.map((shape) => placed(shape, { x, y, orientation })));
  }
}
