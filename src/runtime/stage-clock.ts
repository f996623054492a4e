import type { Progress, RoundProgress, Stage, StageSeconds } from "./progress.js";

export interface RoundRecord extends RoundProgress {
  readonly stage: Stage;
}

/** Times the stages of a run and reports its progress. Nothing that is routed depends on it. */
export class StageClock {
  stage: Stage = "read";
  /** All so far, those that a checkpoint brought among them. */
  readonly history: RoundRecord[] = [];
  private readonly start = performance.now();
  private readonly seconds: Partial<Record<Stage, number>> = {};
  private stages: readonly Stage[] = [];
  /** Those of the present stage that have ended. */
  rounds = 0;

  constructor(private readonly onProgress: (progress: Progress) => void) {}

  expect(stages: readonly Stage[]): void {
    this.stages = stages;
  }

  async time<T>(stage: Stage, work: () => Promise<T>): Promise<T> {
    const start = performance.now();
    this.stage = stage;
    this.rounds = 0;
    this.report();
    try {
      return await work();
    } finally {
      this.seconds[stage] = secondsSince(start - 1000 * (this.seconds[stage] ?? 0));
    }
  }

  endRound(
    { nets, overflow, wire, vias }: Omit<RoundProgress, "number">,
    { isReplayed }: { isReplayed: boolean },
  ): void {
    const round = { number: ++this.rounds, nets, overflow, wire, vias };
    this.history.push({ stage: this.stage, ...round });
    if (!isReplayed) this.report(round);
  }

  /** The check may count more than the last round did: it sees guides, stubs and the vias of nets within one tile. */
  reportChecked(checked: Omit<RoundProgress, "number">): void {
    const last = this.history.at(-1);
    if (last && (last.vias !== checked.vias || last.wire !== checked.wire)) this.report({ ...checked, number: 1 });
  }

  totals(): StageSeconds {
    return { ...this.seconds, total: secondsSince(this.start) };
  }

  private report(round?: RoundProgress): void {
    const { stage, stages } = this;
    const seconds = secondsSince(this.start);
    this.onProgress({ stage, stageNumber: stages.indexOf(stage) + 1, stageCount: stages.length, seconds, round });
  }
}

function secondsSince(start: number): number {
  return Math.round(performance.now() - start) / 1000;
}
