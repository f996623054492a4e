// The entry of each pool thread.
import { type JobMessage, type JobReply, serveJob } from "../parallel/job.js";
import { JOBS } from "./jobs.js";

export default function serve(message: JobMessage): JobReply {
  return serveJob(JOBS, message);
}
