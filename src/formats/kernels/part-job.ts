import { MOST_PARTS } from "../../wasm/generated/constants.js";
import type { KernelJob } from "../reading-tasks.js";
import { OutsideTask, type Targets } from "./kernel-job.js";
import type { Part } from "./part.js";
import type { ReadingSpace } from "./reading-space.js";

/** Has the threads fill parts and copy them into whole columns, page after page. */
export class PartJob {
  private opened: { readonly job: KernelJob; readonly setup: number; readonly targets: Targets } | undefined;
  private count = 0;

  constructor(
    private readonly space: ReadingSpace,
    private readonly targets: () => Targets,
  ) {}

  /** Begins a page. There may be fewer than are wanted. */
  takeParts(wanted: number): Part[] {
    this.count = Math.min(MOST_PARTS, wanted);
    return Array.from({ length: this.count }, (_, index) => this.space.part(index));
  }

  /** By a `ReadTask`, once each part has its range. */
  fill(task: number, setup: number, meanwhile?: () => void): Promise<void> {
    return this.job(setup).run({ kind: task, from: 0, to: this.count, chunk: 1 }, meanwhile);
  }

  /** Ends the page: copies the parts that have been given places. */
  async copy(): Promise<void> {
    const step = { kind: OutsideTask.copyParts, from: 0, to: this.count, chunk: 2 };
    if (this.opened && this.count > 0) await this.job(this.opened.setup).run(step);
    this.count = 0;
  }

  /** The threads must come again if a column has moved. */
  private job(setup: number): KernelJob {
    const targets = this.targets();
    const known = Object.values(this.opened?.targets ?? {});
    if (this.opened?.setup !== setup || Object.values(targets).some((target, at) => target !== known[at]))
      this.opened = { job: this.space.open({ setup, targets }), setup, targets };
    return this.opened.job;
  }
}
