// New places for a layout's components: from the COMPONENTS of another DEF, or from a Bookshelf `.pl` in the layout's units.
import type { Warnings } from "../../../base/warnings.js";
import { readPlace } from "../../bookshelf/node-records.js";
import { skipBanner } from "../../bookshelf/syntax.js";
import type { Pose } from "../../orientation.js";
import { NOT_FOUND } from "../../text/name-index.js";
import type { Scanner } from "../../text/scanner.js";
import { bytesOfToken, readable, Tokens } from "../tokens.js";
import type { Layout } from "./def-reader.js";
import { isPlacement, readItems, readOptions, readPose, readSectionEnd, readSectionHead } from "./def-syntax.js";

/** A DEF's first line ends a statement. */
const DEF_LINE = /(^|\s)(COMPONENTS|HISTORY)(\s|$)|;/i;

/** Components that it does not list stay where they are. */
export function readPlacement(scanner: Scanner, layout: Layout, warnings: Warnings): void {
  scanner.requireLine("a DEF's COMPONENTS, or a .pl file");
  const placer = new Placer(scanner, layout, warnings);
  if (DEF_LINE.test(scanner.peekLine().replace(/(^|\s)#.*/, ""))) placer.readDef(new Tokens(scanner, warnings));
  else placer.readPl();
  if (!placer.isPlaced.includes(1)) scanner.fail("it places no component of the design", 1);
}

class Placer {
  readonly isPlaced: Uint8Array;

  constructor(
    private readonly scanner: Scanner,
    private readonly layout: Layout,
    private readonly warnings: Warnings,
  ) {
    this.isPlaced = new Uint8Array(layout.components.names.count);
  }

  readPl(): void {
    const { scanner } = this;
    for (skipBanner(scanner); scanner.nextLine(); ) {
      const { line } = scanner;
      scanner.word("a component's name");
      const component = this.find(scanner.bytes.subarray(scanner.wordStart, scanner.wordEnd), line);
      readPlace(
        scanner,
        component,
        (_, x, y, orientation) => this.place(component, { x, y, orientation }, line),
        this.warnings,
      );
    }
  }

  readDef(tokens: Tokens): void {
    const { unitsPerMicron } = this.layout.technology;
    let scale = 1;
    for (;;) {
      if (tokens.peek() === "HISTORY") tokens.skipText();
      const keyword = tokens.keyword('"COMPONENTS"');
      if (keyword === "COMPONENTS") break;
      if (keyword === "UNITS" && tokens.accept("DISTANCE") && tokens.accept("MICRONS"))
        scale = unitsPerMicron / tokens.number("the units per micron", 1);
      if (keyword === "PROPERTYDEFINITIONS") tokens.skipBlock(keyword);
      else if (keyword === "END") tokens.next('the name after "END"');
      else if (keyword !== ";") tokens.skipPast(";");
    }
    const head = readSectionHead(tokens, "COMPONENTS");
    const listed = readItems(tokens, () => this.readComponent(tokens, scale));
    readSectionEnd(tokens, head, listed, this.warnings);
  }

  private readComponent(tokens: Tokens, scale: number): void {
    const { components, technology } = this.layout;
    const name = tokens.name("a component's name");
    const { line } = tokens;
    const component = this.find(bytesOfToken(name), line);
    const cell = tokens.name("the component's cell");
    const own = component === NOT_FOUND ? cell : technology.cells[components.cells.values[component]].name;
    if (cell !== own)
      tokens.fail(`component ${readable(name)} is a ${readable(own)} in the design; a placement cannot change that`);
    readOptions(tokens, (keyword) => {
      if (!isPlacement(keyword)) return;
      const { x, y, orientation } = readPose(tokens);
      this.place(component, { x: scale * x, y: scale * y, orientation }, line);
    });
  }

  private find(name: Uint8Array, line: number): number {
    const component = this.layout.componentIndex.findHoweverEscaped(name);
    if (component === NOT_FOUND)
      this.warnings.add(
        "placed components that the design lacks",
        `${this.scanner.place(line)}: ${Buffer.from(name)} is no component of the design, and is left out`,
      );
    return component;
  }

  private place(component: number, { x, y, orientation }: Pose, line: number): void {
    const { components, technology } = this.layout;
    if (component === NOT_FOUND) return;
    if (this.isPlaced[component]++ > 0) this.scanner.fail("this component is placed a second time", line);
    components.move(technology, component, x, y, orientation);
  }
}
