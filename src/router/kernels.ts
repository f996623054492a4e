// JavaScript's side of kernels/router.ts.

import { linkRecords, type NetRecordsData } from "../design/net-records.js";
import { NetSlices } from "../design/net-slice.js";
import type { Netlist } from "../design/netlist.js";
import { arrayAt, newStruct, SliceBuffer, structAt } from "../wasm/allocation.js";
import type { KernelCalls, KernelHosts } from "../wasm/generated/calls.js";
import { Task } from "../wasm/generated/constants.js";
import {
  INT_LIST_STRUCT,
  type IntListFields,
  type NetSliceFields,
  PROPOSAL_BLOCK_STRUCT,
  type ProposalBlockFields,
  type RecordsFields,
} from "../wasm/generated/structs.js";
import { type Heap, type Instance, instantiate, PerHeap } from "../wasm/heap.js";
import { Scratch } from "../wasm/scratch-pool.js";
import type { Address } from "../wasm/struct.js";
import type { RouteStore } from "./route-store.js";

type Host = KernelHosts["router"];

const NETS_PER_SLICE = 4096;

/** They last as long as the heap, so one instance hands them on to the next. */
interface Buffers {
  readonly ints: SliceBuffer<Int32Array>;
  readonly doubles: SliceBuffer<Float64Array>;
  readonly slices: NetSlices;
}

function newBuffers(heap: Heap): Buffers {
  const ints = new SliceBuffer<Int32Array>(heap, Int32Array);
  return { ints, doubles: new SliceBuffer<Float64Array>(heap, Float64Array), slices: new NetSlices(heap) };
}

/** One thread's instance of the router's kernels, on one store. */
export class Kernels {
  readonly heap: Heap;
  readonly calls: KernelCalls["router"];
  /** The job at hand sets those that it needs. */
  answers: Partial<Host> = {};
  private readonly instance: Instance<"router">;
  private readonly linked = new Map<string, Address<RecordsFields>>();
  /** Where JavaScript hands over arrays. */
  readonly ints: SliceBuffer<Int32Array>;
  readonly doubles: SliceBuffer<Float64Array>;
  private readonly slices: NetSlices;

  /** Without `scratch`, its arrays last as long as the heap. */
  constructor(store: RouteStore, scratch?: Scratch, buffers = newBuffers(store.heap)) {
    ({ ints: this.ints, doubles: this.doubles, slices: this.slices } = buffers);
    const host: Host = {
      isInterrupted: () => this.answers.isInterrupted?.() ?? false,
      isOverBudget: (net) => this.answer("isOverBudget")(net),
      proposeForBudget: (net, present) => this.answer("proposeForBudget")(net, present),
      connectByAnts: (pins) => this.answer("connectByAnts")(pins),
    };
    this.heap = store.heap;
    this.instance = instantiate(store.heap, "router", host, scratch);
    this.calls = this.instance.calls;
    this.calls.useDie(store.die);
    this.calls.useRoutes(store.routes, this.link(store.trees), this.link(store.savedTrees), this.link(store.pins));
    this.calls.useRounds(store.round, store.lists);
  }

  /** Lets the kernels read and write a list. */
  link(list: NetRecordsData): Address<RecordsFields> {
    const key = `${list.heap.id} ${list.index.byteOffset}`;
    const address = this.linked.get(key) ?? linkRecords(this.instance, list);
    this.linked.set(key, address);
    return address;
  }

  /** Hands over a range of nets. It is valid until the next call. */
  slice(nets: Netlist, from: number, to: number): Address<NetSliceFields> {
    return this.slices.hold(nets, from, to);
  }

  /** The same for each net in turn, for work that goes net by net. */
  forEachNet(
    nets: Netlist,
    from: number,
    to: number,
    visit: (slice: Address<NetSliceFields>, net: number) => void,
  ): void {
    for (let first = from; first < to; first += NETS_PER_SLICE) {
      const end = Math.min(to, first + NETS_PER_SLICE);
      const slice = this.slice(nets, first, end);
      for (let net = first; net < end; net++) visit(slice, net);
    }
  }

  /** A view of a list that a call has returned. */
  values(list: Address<IntListFields>): Int32Array {
    const { values, length } = structAt(this.heap, INT_LIST_STRUCT, list);
    return arrayAt<Int32Array>(this.heap, Int32Array, values, length);
  }

  private answer<Name extends keyof Host>(name: Name): Host[Name] {
    const answer = this.answers[name];
    if (!answer) throw new Error(`the kernels have asked for ${name} in a job that has none`);
    return answer;
  }
}

/** The kernels with which this thread runs tasks on a store. They may be others from one task to the next. */
class TaskKernels {
  private readonly proposalBlocks: Address<ProposalBlockFields>;
  private readonly buffers: Buffers;
  private scratch: Scratch | undefined;
  kernels: Kernels | undefined;

  constructor(private readonly store: RouteStore) {
    this.proposalBlocks = newStruct(store.heap, PROPOSAL_BLOCK_STRUCT).address;
    this.buffers = newBuffers(store.heap);
  }

  begin(): Kernels {
    if (!this.kernels) {
      this.scratch = new Scratch(this.store.scratch);
      this.kernels = new Kernels(this.store, this.scratch, this.buffers);
      this.kernels.calls.useProposalBlocks(this.proposalBlocks);
    }
    return this.kernels;
  }

  end(): void {
    if (this.scratch?.isWantedBack) this.giveUp();
  }

  giveUp(): void {
    this.scratch?.giveBack();
    this.scratch = undefined;
    this.kernels = undefined;
  }
}

const taskKernels = new PerHeap<TaskKernels>();

/** Runs a job's tasks with this thread's kernels. Nothing that lies in those may be kept from one task to the next. */
export function withKernels(
  store: RouteStore,
  run: (kernels: Kernels, kind: number, from: number, to: number) => void,
  answers: (kernels: Kernels) => Partial<Host> = () => ({}),
): (kind: number, from: number, to: number) => void {
  const own = taskKernels.of(store.heap, () => new TaskKernels(store));
  let answered: Kernels | undefined;
  return (kind, from, to) => {
    try {
      const kernels = own.begin();
      if (kernels !== answered) kernels.answers = answers(kernels);
      answered = kernels;
      run(kernels, kind, from, to);
    } catch (error) {
      // The thread that would report the error may be waiting for these pages.
      own.giveUp();
      throw error;
    }
    own.end();
  };
}

/** Lets the kernels' own kinds of task bypass `withKernels`, once that has run one of the job. */
export function directTasks(store: RouteStore): {
  readonly kinds: number;
  current(): Kernels["calls"]["runTask"] | undefined;
  end(): void;
  abandon(): void;
} {
  const own = taskKernels.of(store.heap, () => new TaskKernels(store));
  return {
    kinds: Task.count,
    current: () => own.kernels?.calls.runTask,
    end: () => own.end(),
    abandon: () => own.giveUp(),
  };
}
