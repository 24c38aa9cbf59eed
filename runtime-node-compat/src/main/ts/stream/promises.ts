import { validateBoolean } from "#core/errors/validate";
import { type FinishedOptions, finished as whenFinished } from "./finished";
import type { PipelineOptions } from "./pipeline";
import { isIterable, isNodeStream, isWebStream } from "./status";

export function finished(stream: object, options?: FinishedOptions & { cleanup?: boolean }): Promise<void> {
  if (options?.cleanup) validateBoolean(options.cleanup, "cleanup");
  return new Promise((resolve, reject) => {
    const release = whenFinished(stream, options, error => {
      if (options?.cleanup) release();
      if (error) reject(error);
      else resolve();
    });
  });
}

export function pipeline(...stages: unknown[]): Promise<unknown> {
  const { runPipeline } = import.meta.load<typeof import("./pipeline")>("./pipeline");
  return new Promise((resolve, reject) => {
    const last = stages.at(-1);
    const hasOptions =
      typeof last === "object" && last !== null && !isNodeStream(last) && !isIterable(last) && !isWebStream(last);
    const options = hasOptions ? (stages.pop() as PipelineOptions) : undefined;
    runPipeline(stages, (error, value) => (error ? reject(error) : resolve(value)), options);
  });
}

export default { finished, pipeline };
