// Prints a whole file of routes in one job. The threads print a page of pieces, while one of them writes the page before.
import { InputError } from "../base/input-error.js";
import { askForPages, type PagesAsked } from "../formats/files/file-pages.js";
import { append, type Output, packed } from "../formats/files/output-file.js";
import { printKernels } from "../formats/routes/print-kernels.js";
import { type PrintSetup, TEXT_COUNT } from "../formats/routes/print-setup.js";
import type { Share } from "../parallel/job.js";
import type { Step } from "../parallel/task-graph.js";

/** The kinds of step. Their items are pieces. */
const PRINT = 0;
const WRITE = 1;
const PIECES_PER_PAGE = TEXT_COUNT / 2;

export interface PrintInput {
  readonly setup: PrintSetup;
  readonly pieceStarts: Int32Array;
  readonly output: Output;
  /** One flag. Once a write has failed, the remaining tasks do nothing. */
  readonly hasFailed: Int32Array;
  readonly pagesAsked?: PagesAsked;
}

export function printSteps({ pieceStarts }: PrintInput): Step[] {
  const pieceCount = pieceStarts.length - 1;
  const steps: Step[] = [];
  for (let from = 0; from < pieceCount + PIECES_PER_PAGE; from += PIECES_PER_PAGE) {
    const after = [steps.length - 2, steps.length - 1].filter((step) => step >= 0);
    // The write comes first, so that it does not wait for a thread until all pieces are taken.
    if (from > 0) steps.push({ kind: WRITE, from: from - PIECES_PER_PAGE, to: Math.min(from, pieceCount), after });
    const to = Math.min(from + PIECES_PER_PAGE, pieceCount);
    if (from < to) steps.push({ kind: PRINT, from, to, chunk: 1, after });
  }
  return steps;
}

/** Its result says why the file cannot be written. That is the user's to mend, and must not pass for a thread's failure. */
export function printRoutes({
  setup,
  pieceStarts,
  output,
  hasFailed,
  pagesAsked,
}: PrintInput): Share<string | undefined> {
  const kernels = printKernels(setup);
  let failure: string | undefined;
  const print = (piece: number): void => {
    const slot = piece % TEXT_COUNT;
    kernels.print(pieceStarts[piece], pieceStarts[piece + 1], slot);
    if (output.gzip) kernels.replaceText(slot, packed(kernels.textIn(slot)));
    if (pagesAsked) askForPages(output, pagesAsked, kernels.textIn(slot).length);
  };
  const write = (from: number, to: number): void => {
    try {
      for (let piece = from; piece < to; piece++) append(output, kernels.textIn(piece % TEXT_COUNT));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      failure = error.message;
      Atomics.store(hasFailed, 0, 1);
    }
  };
  return {
    run(kind, from, to) {
      if (Atomics.load(hasFailed, 0) !== 0) return;
      if (kind === PRINT) print(from);
      else write(from, to);
    },
    result: () => failure,
  };
}
