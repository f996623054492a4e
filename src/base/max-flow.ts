const NONE = -1;

/** A flow network, solved by Dinic's method. */
export class FlowNetwork {
  /** Arcs come in pairs, so `arc ^ 1` is the way back. */
  private readonly head: number[] = [];
  private readonly residual: number[] = [];
  private readonly nextArc: number[] = [];
  private readonly firstArc: Int32Array;
  private readonly level: Int32Array;

  constructor(nodeCount: number) {
    this.firstArc = new Int32Array(nodeCount).fill(NONE);
    this.level = new Int32Array(nodeCount);
  }

  link(from: number, to: number, capacity: number, capacityBack = 0): void {
    this.addArc(from, to, capacity);
    this.addArc(to, from, capacityBack);
  }

  /** Returns a test for the nodes on the source's side of a minimum cut. */
  minimumCut(source: number, sink: number): (node: number) => boolean {
    while (this.findLevels(source, sink)) this.saturate(source, sink);
    return (node) => this.level[node] !== NONE;
  }

  private addArc(from: number, to: number, capacity: number): void {
    this.nextArc.push(this.firstArc[from]);
    this.firstArc[from] = this.head.push(to) - 1;
    this.residual.push(capacity);
  }

  /** False if the sink is out of reach. */
  private findLevels(source: number, sink: number): boolean {
    const { level, head, residual, firstArc, nextArc } = this;
    level.fill(NONE);
    level[source] = 0;
    const queue = [source];
    for (const node of queue) {
      for (let arc = firstArc[node]; arc !== NONE; arc = nextArc[arc]) {
        if (residual[arc] === 0 || level[head[arc]] !== NONE) continue;
        level[head[arc]] = level[node] + 1;
        queue.push(head[arc]);
      }
    }
    return level[sink] !== NONE;
  }

  /** Fills every shortest path. */
  private saturate(source: number, sink: number): void {
    const { level, head, residual, nextArc } = this;
    const untried = this.firstArc.slice();
    const path: number[] = [];
    for (let node = source; node !== source || untried[source] !== NONE; ) {
      const arc = untried[node];
      if (node === sink) {
        this.push(path);
        path.length = 0;
        node = source;
      } else if (arc === NONE) {
        level[node] = NONE;
        node = head[(path.pop() ?? 0) ^ 1];
      } else if (residual[arc] > 0 && level[head[arc]] === level[node] + 1) {
        path.push(arc);
        node = head[arc];
      } else untried[node] = nextArc[arc];
    }
  }

  private push(path: readonly number[]): void {
    const { residual } = this;
    const amount = path.reduce((least, arc) => Math.min(least, residual[arc]), Number.POSITIVE_INFINITY);
    for (const arc of path) {
      residual[arc] -= amount;
      residual[arc ^ 1] += amount;
    }
  }
}
