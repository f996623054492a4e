// What the router asks of its thread's JavaScript, in router/kernels.ts. A plain route asks only the first, now and then.

import { Tree } from "./tree/tree";

/** Whether the round is to be cut short. */
export declare function isInterrupted(): boolean;

/** Only for a net with a budget: whether it is due in a round over the nets that are over theirs. */
export declare function isOverBudget(net: i32): boolean;

/** Only for a net with a crosstalk budget: a better tree than `present`, or none. It may set the `credit`. */
export declare function proposeForBudget(net: i32, present: Tree): Tree;

/** Only under `--ant-colony`: links the first points into a tree, as `connectGreedily` does. */
export declare function connectByAnts(pins: i32): void;
