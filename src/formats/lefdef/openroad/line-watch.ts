import type { ByteListener } from "../../text/text-chunks.js";

const [LINE_FEED, SPACE, HASH, OPEN, CLOSE] = Buffer.from("\n #()");
const SEGMENT_WORDS = 6;

/**
 * Finds the first line of a file of route segments that we read and OpenROAD does not: one with a comment, with space or a
 * carriage return at its end, or with a bracket that is not alone. In a file of guides it ends at the first.
 */
export class LineWatch {
  firstOddLine: number | undefined;
  private line = 1;
  private words = 0;
  private length = 0;
  private last = LINE_FEED;
  private firstOfWord = SPACE;

  readonly listen: ByteListener = (bytes) => {
    for (let at = 0; at < bytes.length && this.firstOddLine === undefined; at++) {
      const byte = bytes[at];
      if (byte === LINE_FEED) this.endLine();
      else {
        if (byte > SPACE && this.last <= SPACE) {
          this.words++;
          this.firstOfWord = byte;
        }
        this.length++;
      }
      this.last = byte;
    }
  };

  private endLine(): void {
    const { words, length, firstOfWord } = this;
    const isBracket = firstOfWord === OPEN || firstOfWord === CLOSE;
    const isAlone = words === 1 && firstOfWord !== HASH && (!isBracket || length === 1);
    if (length > 0 && (this.last <= SPACE || !(isAlone || words === SEGMENT_WORDS))) {
      this.firstOddLine = this.line;
    }
    this.line++;
    this.words = 0;
    this.length = 0;
  }
}
