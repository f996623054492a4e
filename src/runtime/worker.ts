// The entry of each pool thread.
import { type JobMessage, type JobReply, serveJob } from "../parallel/job.js";
import { JOBS } from "./jobs.js";

export default function serve(message: JobMessage): JobReply | Promise<JobReply> {
  if (message.name in JOBS) return serveJob(JOBS, message);
  return import("./objective-jobs.js").then(({ OBJECTIVE_JOBS }) => serveJob(OBJECTIVE_JOBS, message));
}
