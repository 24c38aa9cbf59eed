// Derives the three public forms of an operation.
import { validateFunction } from "#core/errors/validate";
import { run, runSync, start, type Task } from "./task";

export type Operation = (...args: never[]) => Task<unknown>;
export type Callback = (error: unknown, ...results: unknown[]) => void;

function named<Form extends object>(name: string, form: Form): Form {
  return Object.defineProperty(form, "name", { value: name });
}

export function syncForm(name: string, operation: Operation) {
  return named(name, (...args: never[]) => runSync(operation(...args)));
}

export function promiseForm(name: string, operation: Operation) {
  return named(name, async (...args: never[]) => {
    const work = operation(...args);
    try {
      return await run(work);
    } catch (error) {
      // Made in the background, it knows nothing yet of the code that awaits it.
      (Error as unknown as { captureStackTrace(error: unknown): void }).captureStackTrace(error);
      throw error;
    }
  });
}

/** Prepares work from the arguments before the callback. A fault in those is reported before a missing callback. */
export function withCallback<Work>(args: unknown[], prepare: (...args: never[]) => Work): [Work, Callback] {
  const at = args.findLastIndex(argument => typeof argument === "function");
  const work = prepare(...((at < 0 ? args : args.slice(0, at)) as never[]));
  const callback = args.at(at);
  validateFunction(callback, "cb");
  return [work, callback];
}

export function callbackForm(name: string, operation: Operation) {
  return named(name, (...args: unknown[]): void => {
    const [work, callback] = withCallback(args, operation);
    start(work, (error, result) => {
      if (work.data !== undefined) callback(error, result ?? 0, work.data);
      else if (result === undefined) callback(error);
      else callback(null, result);
    });
  });
}

/** What a read or a write resolves to, such as `{ bytesRead, buffer }`. */
export async function runTransfer(name: string, work: Task<number>): Promise<object> {
  return {
    __proto__: null,
    [name.startsWith("read") ? "bytesRead" : "bytesWritten"]: await run(work),
    [name.endsWith("v") ? "buffers" : "buffer"]: work.data,
  };
}
