// Reads a long run of records, such as a design's nets, on several threads.
//
// The text is cut into slices at lines that look like the start of a record, and each slice is read as if it were a file.
// That is a guess. The one reader that goes through the file in order takes a slice's result only if it arrives
// exactly at the slice's start, and reads all else itself. So errors, warnings and line numbers are those of a serial read.
//
// Kernels go first where there are any, on all threads. Where they leave much unread, a few threads read it in TypeScript.
import { type Arena, clearArena, createArena } from "../../base/arena.js";
import type { Targets } from "../kernels/kernel-job.js";
import type { Part } from "../kernels/part.js";
import { PartJob } from "../kernels/part-job.js";
import type { Reading } from "../reading.js";
import type { ContextOf, PartOf, SliceTaskName } from "../reading-tasks.js";
import type { Scanner } from "./scanner.js";
import { cutSlices, type Page, type SliceResult } from "./slices.js";

/** A section's records in their plainest spelling, which the kernels can read. */
export interface PlainRecords {
  /** A `ReadTask`, and the address of the record that it takes. That is asked for before each page. */
  readonly task: number;
  setup(): number;
  /** Makes room for a part's records, which begin on this line. False if they break a rule that only the whole file shows. */
  adopt(part: Part, line: number): boolean;
  targets(): Targets;
}

export interface Section<Name extends SliceTaskName> {
  /** Matches a line, from its first token on, that probably begins a record. */
  readonly opening: RegExp;
  /** A character that the section cannot go on beyond. */
  readonly lastByte?: number;
  /** Moves to the next record, if there is one. A second call stays there. */
  hasMore(): boolean;
  readRecord(): void;
  /** It is asked once the first record is read, and only of a long section. */
  plain?(): PlainRecords | undefined;
  /** The task that reads its slices, and what that needs to know. Without a context, there is none. */
  readonly task?: Name;
  context?(): ContextOf<Name> | undefined;
  /** Copies in that task's records. False if they break a rule that only the whole file shows. */
  adopt?(part: PartOf<Name>): boolean;
}

export function readSection<Name extends SliceTaskName>(
  scanner: Scanner,
  reading: Reading,
  section: Section<Name>,
): Promise<void> {
  return new SectionReader(scanner, reading, section).read();
}

class SectionReader<Name extends SliceTaskName> {
  private plain: { readonly records: PlainRecords; readonly job: PartJob } | undefined;
  private hasAskedForPlain = false;
  private arena: Arena | undefined;
  /** The bytes that this thread has read in order. */
  private bytesInOrder = 0;

  constructor(
    private readonly scanner: Scanner,
    private readonly reading: Reading,
    private readonly section: Section<Name>,
  ) {}

  async read(): Promise<void> {
    const { scanner, section } = this;
    // The first record may settle how the others are written.
    for (let hasMore = section.hasMore() && this.readUpTo(scanner.offset + 1); hasMore; ) {
      const start = scanner.offset;
      hasMore = await this.readPage();
      await this.plain?.job.copy();
      hasMore &&= this.readUpTo(start + 1);
    }
  }

  /** False at the section's end. */
  private async readPage(): Promise<boolean> {
    const { scanner, section, reading } = this;
    const { pageBytes, sliceBytes } = reading.slicing;
    const text = scanner.lookAhead(pageBytes, section.lastByte, section.plain && reading.textBuffer);
    const { offset, line, path } = scanner;
    const cuts = cutSlices(text, section.opening, sliceBytes);
    const page = { path, text, ...cuts, lines: new Float64Array(cuts.starts.length) };
    const parts = await this.readPlain(page);
    let results: SliceResult<PartOf<Name>>[] | undefined;
    for (const [slice, firstToken] of page.firstTokens.entries()) {
      if (!this.readUpTo(offset + firstToken)) return false;
      if (scanner.offset !== offset + firstToken) continue;
      if (!results && this.repaysOtherReaders(page, slice)) results = await this.readSlices(page, slice, line);
      const result = results?.[slice];
      if (result && section.adopt?.(result.part)) {
        reading.warnings.addAll(result.warnings);
        scanner.skipTo(offset + page.starts[slice + 1], page.lines[slice + 1]);
      } else if (parts[slice]) this.adoptPlain(parts[slice]);
    }
    return parts.length > 0 || this.readUpTo(offset + text.length);
  }

  private readUpTo(offset: number): boolean {
    const { scanner, section } = this;
    const start = scanner.offset;
    let hasMore = section.hasMore();
    for (; hasMore && scanner.offset < offset; hasMore = section.hasMore()) section.readRecord();
    this.bytesInOrder += scanner.offset - start;
    return hasMore;
  }

  private async readPlain({ text, firstTokens }: Page): Promise<Part[]> {
    const { scanner, section, reading } = this;
    if (!section.plain || firstTokens.length < reading.slicing.fewestPlainSlices || !reading.space.holds(text))
      return [];
    if (!this.hasAskedForPlain) {
      const records = section.plain();
      this.plain = records && { records, job: new PartJob(reading.space, records.targets) };
      this.hasAskedForPlain = true;
    }
    if (!this.plain) return [];
    const { records, job } = this.plain;
    const parts = job.takeParts(firstTokens.length);
    for (const [slice, { fields }] of parts.entries()) {
      fields.from = text.byteOffset + firstTokens[slice];
      fields.to = text.byteOffset + (firstTokens[slice + 1] ?? text.length);
      fields.textEnd = text.byteOffset + text.length;
    }
    await job.fill(records.task, records.setup(), () => scanner.readAhead(2 * reading.slicing.pageBytes));
    return parts;
  }

  private adoptPlain(part: Part): void {
    const { scanner } = this;
    const { records, from, reached, lines } = part.fields;
    if (records > 0 && this.plain?.records.adopt(part, scanner.line))
      scanner.skipTo(scanner.offset + reached - from, scanner.line + lines);
  }

  /** Beside kernels, only once those have proved to leave much. */
  private repaysOtherReaders({ starts }: Page, slice: number): boolean {
    const { fewestSlices, sliceBytes } = this.reading.slicing;
    if (this.plain && this.bytesInOrder < (fewestSlices * sliceBytes) / 8) return false;
    return starts.length - 1 - slice >= (this.arena ? 1 : fewestSlices);
  }

  /** Those from `first` on. The page begins on this line. */
  private async readSlices(page: Page, first: number, line: number): Promise<SliceResult<PartOf<Name>>[]> {
    const { slicing, threads } = this.reading;
    const { task } = this.section;
    const context = this.section.context?.();
    if (task === undefined || context === undefined) return [];
    const { text, starts, lines } = page;
    const mostThreads = this.reading.usefulThreads(this.scanner.offset);
    const counts = await threads.map("countLines", { text, starts }, starts.length, mostThreads);
    for (const [slice, count] of counts.entries()) lines[slice] = (slice > 0 ? lines[slice - 1] : line) + count;
    if (this.arena) clearArena(this.arena);
    else this.arena = createArena(slicing.arenaBytes);
    const rest = { ...page, starts: starts.subarray(first), lines: lines.subarray(first) };
    // The compiler cannot see that the table's entry for this name takes this context.
    const input = { page: rest, context, arena: this.arena } as never;
    const results = await threads.map(task, input, rest.starts.length - 1, mostThreads);
    // The kernels get the next page to themselves again.
    this.bytesInOrder = 0;
    return [...new Array(first), ...results];
  }
}
