import { InputError } from "../../base/input-error.js";
import { packageFacts } from "../../base/package.js";
import { MessageReader } from "./message-reader.js";
import { writeMessage } from "./message-writer.js";
import { PROTOCOL_VERSION } from "./protocol.js";
import { ServedRouter } from "./served-router.js";

/** Standard output. */
const ANSWERS_DESCRIPTOR = 1;

/** Answers each request in turn, until the input ends or nobody reads the answers. */
export async function serve(): Promise<void> {
  const send = (message: object): void => writeMessage(ANSWERS_DESCRIPTOR, message);
  const requests = new MessageReader(process.stdin);
  const router = new ServedRouter((progress) => send({ progress }));
  const nextAnswer = async (): Promise<object | undefined> => {
    try {
      const request = await requests.next();
      return request && { result: (await router.answer(request)) ?? null };
    } catch (error) {
      if (process.stdin.errored) throw error;
      return { error: { kind: error instanceof InputError ? "input" : "failure", message: (error as Error).message } };
    }
  };
  try {
    send({ viaduct: packageFacts().version, protocol: PROTOCOL_VERSION });
    for (let answer = await nextAnswer(); answer; answer = await nextAnswer()) send(answer);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "EPIPE") throw error;
  } finally {
    process.stdin.destroy();
    await router.close();
  }
}
