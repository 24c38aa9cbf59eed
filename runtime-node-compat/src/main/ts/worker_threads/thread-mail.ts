// `postMessageToThread`: every thread has an inbox, and each letter comes with a port for its receipt.
import { codedError } from "#core/errors/index";
import { validateNumber } from "#core/errors/validate";
import { clearTimeout, setTimeout } from "#core/loop/timers";
import { toTransferList } from "#core/web/messaging/clone";
import { Endpoint } from "#core/web/messaging/endpoint";
import { host } from "#core/web/messaging/host";
import { endpointOf, type MessagePort, revive } from "#core/web/messaging/port";
import { serialize } from "#core/web/messaging/serialize";
import { process } from "#node/process/index";

const PROBLEMS = {
  SAME_THREAD: "Cannot send a message to the same thread",
  FAILED: "Cannot find the destination thread or listener",
  ERRORED: "The destination thread threw an error while processing the message",
  TIMEOUT: "Sending a message to another thread timed out",
};

type Problem = keyof typeof PROBLEMS;
type Letter = [value: unknown, source: number, receipt: MessagePort];

const problemError = (problem: Problem) => codedError(Error, `ERR_WORKER_MESSAGING_${problem}`, PROBLEMS[problem]);

function deliver(letter: unknown): void {
  const [value, source, receipt] = letter as Letter;
  let problem: Problem | undefined;
  try {
    if (!process.emit("workerMessage", value, source)) problem = "FAILED";
  } catch {
    problem = "ERRORED";
  }
  endpointOf(receipt).send(problem);
  endpointOf(receipt).close();
}

let inbox: Endpoint | undefined;

export function openInbox(): void {
  inbox ??= new Endpoint(host.inbox(), { message: deliver, failure() {}, closed() {} });
  inbox.start();
}

export async function postMessageToThread(
  threadId: number,
  value: unknown,
  transfer?: unknown[] | number,
  timeout?: number,
): Promise<void> {
  if (typeof transfer === "number") return postMessageToThread(threadId, value, undefined, transfer);
  if (timeout !== undefined) validateNumber(timeout, "timeout", 0);
  if (threadId === host.threadId) throw problemError("SAME_THREAD");
  if (threadId !== (threadId | 0)) throw problemError("FAILED");
  const [near, far] = host.createPair();
  const receipt = revive(far);
  const letter = serialize([value, host.threadId, receipt] satisfies Letter, [receipt, ...toTransferList(transfer)]);
  const { promise, resolve } = Promise.withResolvers<unknown>();
  const fail = () => resolve("FAILED");
  const waiting = new Endpoint(near, { message: resolve, failure: fail, closed: fail });
  waiting.start();
  waiting.reference(true);
  host.sendToThread(threadId, letter, near);
  const timer = timeout === undefined || timeout === Infinity ? undefined : setTimeout(resolve, timeout, "TIMEOUT");
  const problem = (await promise) as Problem | undefined;
  clearTimeout(timer);
  waiting.close();
  if (problem) throw problemError(problem);
}
