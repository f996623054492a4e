// What the board asks of parallel/task-taker.ts.

/** `task` is its number in the graph. Both return the number of kinds that the function in the table now runs. */
export declare function runTask(kind: i32, from: i32, to: i32, task: i32): i32;

/** After a task for which that function has returned true. */
export declare function endTask(): i32;
