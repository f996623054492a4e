// The entry of each pool thread. A job is a task's name and a list of inputs, which the threads share out.
import { type JobMessage, type JobReply, type Share, serveJob } from "../../parallel/job.js";
import { loadTask, type TaskName, type TaskOutcome } from "./tasks.js";

type Outcomes = [place: number, outcome: TaskOutcome][];
export type Jobs = Record<TaskName, (inputs: readonly unknown[]) => Share<Outcomes>>;

export default async function serve(message: JobMessage): Promise<JobReply> {
  const task = await loadTask(message.name as TaskName);
  // A task that reads a design ends later, and any other has ended when its call returns.
  const pending: Promise<Outcomes[number]>[] = [];
  const job = (inputs: readonly unknown[]): Share<void> => ({
    run: (_kind, place) => pending.push(task(inputs[place]).then((outcome) => [place, outcome])),
  });
  return { ...serveJob({ [message.name]: job }, message), result: await Promise.all(pending) };
}
