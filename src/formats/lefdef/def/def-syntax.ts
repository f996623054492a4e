// What the sections of a DEF file have in common.
import type { Warnings } from "../../../base/warnings.js";
import { MAX_NETS } from "../../../design/limits.js";
import { between, type Rectangle } from "../../../design/shapes.js";
import { type Size, sizeProblem } from "../../../design/size-problem.js";
import { AN_ORIENTATION, orientationNamed, type Pose, UPRIGHT } from "../../orientation.js";
import { type Clearance, type Point, readClearance, stripsInside } from "../geometry.js";
import type { Tokens } from "../tokens.js";

/** What the first line of a section says. */
export interface SectionHead {
  readonly name: string;
  readonly count: number;
  readonly line: number;
}

/** Reads it from its count on. */
export function readSectionHead(tokens: Tokens, name: string, counts?: keyof Size): SectionHead {
  const count = tokens.integer(`the number of ${name}`, 0, MAX_NETS);
  const { line } = tokens;
  const problem = counts && sizeProblem({ [counts]: count });
  if (problem) tokens.fail(problem);
  tokens.expect(";");
  return { name, count, line };
}

/** A section that is closed is whole, whatever its count says. */
export function readSectionEnd(tokens: Tokens, head: SectionHead, listed: number, warnings: Warnings): void {
  const { name, count, line } = head;
  if (!tokens.accept("END")) tokens.failExpecting(`"-" or "END ${name}"`);
  tokens.expect(name);
  if (listed !== count)
    warnings.add(
      "sections with a wrong count",
      `${tokens.place(line)}: ${name} announces ${count} and lists ${listed}`,
    );
}

/** Returns how many there were. `readItem` starts after a dash, and takes the item's semicolon. */
export function readItems(tokens: Tokens, readItem: () => void): number {
  let listed = 0;
  for (; tokens.accept("-"); listed++) readItem();
  return listed;
}

/** The same for a slice, which must hold nothing else. */
export function readSliceItems(tokens: Tokens, readItem: () => void): number {
  const listed = readItems(tokens, readItem);
  return tokens.atEnd() ? listed : tokens.failExpecting('"-"');
}

/** Reads the "+ KEYWORD values" of an item, and its semicolon. Values that `read` leaves are skipped. */
export function readOptions(tokens: Tokens, read: (keyword: string) => void): void {
  for (let keyword = nextOption(tokens); keyword !== undefined; keyword = nextOption(tokens)) {
    read(keyword);
    skipValues(tokens);
  }
}

/** Takes an option's keyword, or else the item's semicolon. */
export function nextOption(tokens: Tokens): string | undefined {
  if (tokens.accept(";")) return undefined;
  return tokens.accept("+") ? tokens.keyword("a keyword") : tokens.failExpecting('"+" or ";"');
}

export function skipValues(tokens: Tokens): void {
  while (!tokens.isAt("+") && !tokens.isAt(";")) {
    if (tokens.isAt("-")) tokens.failExpecting('";"');
    tokens.skip('";"');
  }
}

/** A `*` repeats the coordinate of the point before. A third value, a wire's extension, is dropped. */
export function readPoint(tokens: Tokens, before?: Point): Point {
  tokens.expect("(");
  const x = before && tokens.accept("*") ? before[0] : tokens.number("a point's x");
  const y = before && tokens.accept("*") ? before[1] : tokens.number("a point's y");
  if (tokens.atNumber()) tokens.next("an extension");
  tokens.expect(")");
  return [x, y];
}

export function readPoints(tokens: Tokens): Point[] {
  const points = [readPoint(tokens)];
  while (tokens.isAt("(")) points.push(readPoint(tokens, points.at(-1)));
  return points;
}

/** As LEF has them. */
function readBarePoints(tokens: Tokens): Point[] {
  const points: Point[] = [];
  while (tokens.atNumber()) points.push([tokens.number("a point's x"), tokens.number("a point's y")]);
  tokens.warn("points without brackets", "these points have no brackets, and are read as if they had");
  return points;
}

/** Two corners, or a polygon. */
export function readArea(tokens: Tokens): Rectangle[] {
  const points = tokens.atNumber() ? readBarePoints(tokens) : readPoints(tokens);
  if (points.length === 1) tokens.failExpecting("a second point");
  return points.length === 2 ? [between(...points[0], ...points[1])] : stripsInside(points);
}

export function readPose(tokens: Tokens): Pose {
  const [x, y] = readPoint(tokens);
  const orientation = orientationNamed(tokens.peek()) ?? tokens.failExpecting(AN_ORIENTATION);
  tokens.skip(AN_ORIENTATION);
  return { x, y, orientation };
}

export function acceptOrientation(tokens: Tokens): number {
  const orientation = orientationNamed(tokens.peek());
  if (orientation !== undefined) tokens.next(AN_ORIENTATION);
  return orientation ?? UPRIGHT;
}

export function isPlacement(keyword: string): boolean {
  return keyword === "PLACED" || keyword === "FIXED" || keyword === "COVER";
}

/** Steps over such as "MASK 2" or "+ SHAPE STRIPE", between a layer's name and its points. Returns any clearance among them. */
export function skipToPoint(tokens: Tokens): Clearance {
  let clearance: Clearance = {};
  while (!tokens.isAt("(") && !tokens.atNumber()) {
    const word = tokens.name("a point").toUpperCase();
    if (/^(MASK|STYLE|TAPERRULE)$/.test(word)) tokens.name(`the value of ${word}`);
    else clearance = readClearance(word, tokens) ?? clearance;
  }
  return clearance;
}
