// The entry of each pool thread.
import { type JobMessage, type JobReply, serveJob } from "../parallel/job.js";
import { findJobs } from "./jobs.js";

export default async function serve(message: JobMessage): Promise<JobReply> {
  return serveJob(await findJobs(message.name), message);
}
