// The pins of a layout's nets one by one, for the few that the kernels report or that have wiring.

import { InputError } from "../../../base/input-error.js";
import { nameAt } from "../../../base/names.js";
import type { Warnings } from "../../../base/warnings.js";
import { Finding, NO_COMPONENT } from "../../../wasm/generated/constants.js";
import { warnOfPinOutside } from "../../net-checks.js";
import { warnOfPinOffLayers } from "../def/def-pins.js";
import type { Layout } from "../def/def-reader.js";
import type { Piece } from "../def/def-wiring.js";
import type { MasterPin } from "../technology.js";
import { readable } from "../tokens.js";
import { type Connections, shapesOfPin } from "./net-edits.js";

export class ListedPins {
  constructor(
    private readonly layout: Layout,
    private readonly connections: Connections,
  ) {}

  /** The shapes of each of its pins, where they lie. */
  piecesOf(net: number): Piece[] {
    const { nets, terminals } = this.connections;
    const pieces: Piece[] = [];
    for (let pin = net > 0 ? nets.pinEnd.values[net - 1] : 0; pin < nets.pinEnd.values[net]; pin++)
      pieces.push(shapesOfPin(this.layout, terminals, nets.componentOfPin.values[pin], nets.numberOfPin.values[pin]));
    return pieces;
  }

  warnOfGap(net: number, warnings: Warnings): void {
    const { names, lines } = this.connections.nets;
    const what = `net ${nameAt(names, net)} has wires that do not join its pins, and is routed anew`;
    warnings.add("nets that are partly wired", `${this.layout.tokens.place(lines.values[net])}: ${what}`);
  }

  /** Warns of a `Finding`, or throws it. */
  report(finding: number, net: number, pin: number, warnings: Warnings): void {
    const { components, tokens } = this.layout;
    const { nets, terminals } = this.connections;
    const component = nets.componentOfPin.values[pin];
    const terminal = component === NO_COMPONENT ? terminals[nets.numberOfPin.values[pin]] : undefined;
    const place = tokens.place(terminal?.line ?? components.lines.values[component]);
    const owner = terminal ? "" : nameAt(components.names, component);
    const netName = nameAt(nets.names, net);
    const what = `pin ${terminal ? readable(terminal.name) : `${owner}/${readable(this.masterPinOf(pin).name)}`} of net ${netName}`;
    if (finding === Finding.offLayers) warnOfPinOffLayers(warnings, place, what);
    else if (finding === Finding.outsideDie) warnOfPinOutside(warnings, place, what);
    else if (finding === Finding.chosenElsewhere)
      warnings.add(
        "access points off their pins",
        `${place}: ${what} is far from its access point, which is passed over`,
      );
    else if (finding === Finding.notPlaced)
      throw new InputError(`${place}: component ${owner} is not placed, but net ${netName} needs it`);
    else throw new InputError(`${place}: ${what} ${terminal ? "is not placed" : "has no shape on a routing layer"}`);
  }

  private masterPinOf(pin: number): MasterPin {
    const { technology, components } = this.layout;
    const { componentOfPin, numberOfPin } = this.connections.nets;
    return technology.masterOf(components.cells.values[componentOfPin.values[pin]]).pins[numberOfPin.values[pin]];
  }
}
