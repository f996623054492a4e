import type { RoundStats } from "../router/round.js";

/** One thing that the stages asked of a router, and the answer. */
export interface JournalEntry extends RoundStats {
  /** The stage, and what it asked. */
  readonly step: string;
}

export interface JournalContents {
  readonly entries: JournalEntry[];
  /** What the stages have read off the graph, to use later. */
  readonly notes: Int32Array[];
}

/** The stages do not ask what the journal answers: they have changed, and the algorithm revision has not. */
export class JournalMismatch extends Error {}

/**
 * All that the stages have learnt in a run. They decide by nothing else, so a run resumes by going through them
 * again with these answers and no work, up to the round whose state was saved.
 */
export class Journal {
  private entriesUsed = 0;
  private notesUsed = 0;

  constructor(readonly contents: JournalContents = { entries: [], notes: [] }) {}

  get isReplaying(): boolean {
    return this.entriesUsed < this.contents.entries.length;
  }

  async entry(step: string, work: () => Promise<RoundStats>): Promise<JournalEntry> {
    const { entries } = this.contents;
    if (!this.isReplaying) entries.push({ step, ...(await work()) });
    const entry = entries[this.entriesUsed++];
    if (entry.step !== step) throw new JournalMismatch(`its journal has "${entry.step}" where this run has "${step}"`);
    return entry;
  }

  /** When the stages are through. */
  requireUsedUp(): void {
    if (this.isReplaying) throw new JournalMismatch("its journal goes on where this run ends");
  }

  note(read: () => Int32Array): Int32Array {
    const { notes } = this.contents;
    if (this.notesUsed === notes.length) notes.push(read());
    return notes[this.notesUsed++];
  }

  async noteLater(read: () => Promise<Int32Array>): Promise<Int32Array> {
    const { notes } = this.contents;
    if (this.notesUsed === notes.length) notes.push(await read());
    return notes[this.notesUsed++];
  }
}
