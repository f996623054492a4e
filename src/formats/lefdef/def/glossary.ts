import { Column, Room } from "../../../base/columns.js";
import { NameList } from "../../../base/names.js";
import { newStruct } from "../../../wasm/allocation.js";
import { WordKind } from "../../../wasm/generated/constants.js";
import { GLOSSARY_STRUCT, type GlossaryFields } from "../../../wasm/generated/structs.js";
import type { Address } from "../../../wasm/struct.js";
import type { ReadingSpace } from "../../kernels/reading-space.js";
import { ORIENTATIONS } from "../../orientation.js";
import { NameIndex } from "../../text/name-index.js";
import { USUAL_BUS_BITS } from "../lef/library.js";

const KIND_BYTES = 4;

/** The words that the kernels may meet in plain records. kernels/read/def-tokens.ts describes it. */
export class Glossary {
  private readonly names = new NameList(new Room(0));
  private readonly meanings = new Column<Int32Array>(new Int32Array(0));
  private key = Buffer.alloc(0);

  add(kind: number, word: string, meaning: number): this {
    if (this.key.length < KIND_BYTES + word.length) this.key = Buffer.alloc(2 * (KIND_BYTES + word.length));
    this.key.writeInt32LE(kind);
    this.names.add(this.key, 0, KIND_BYTES + this.key.write(word, KIND_BYTES, "latin1"));
    this.meanings.push(meaning);
    return this;
  }

  /** `words` have spaces between them. */
  addAll(kind: number, words: string, meaning: number): this {
    for (const word of words.split(" ")) this.add(kind, word, meaning);
    return this;
  }

  addOrientations(): this {
    for (const [name, orientation] of ORIENTATIONS) this.add(WordKind.orientation, name, orientation);
    return this;
  }

  writeTo(space: ReadingSpace, busBits = USUAL_BUS_BITS): Address<GlossaryFields> {
    return newStruct(space.heap, GLOSSARY_STRUCT, {
      names: space.nameTable(new NameIndex(this.names)).address,
      meanings: space.addressOf(this.meanings.values),
      openBusBit: busBits.charCodeAt(0),
      closeBusBit: busBits.charCodeAt(1),
    }).address;
  }
}
