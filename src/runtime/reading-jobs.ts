import { openTask, type TaskName } from "../formats/reading-tasks.js";
import type { Share } from "../parallel/job.js";

function read({ name, input }: { name: TaskName; input: unknown }): Share<[number, unknown][]> {
  const answers: [number, unknown][] = [];
  const answer = openTask(name, input);
  return { run: (_kind, item) => void answers.push([item, answer(item)]), result: () => answers };
}

export const READING_JOBS = { read };
