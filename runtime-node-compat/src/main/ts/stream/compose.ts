import { invalidArgValue, missingArgs } from "#core/errors/index";
import { Duplex } from "./duplex";
import { duplexFrom } from "./duplex-from";
import { join } from "./join";
import { runPipeline } from "./pipeline";
import * as status from "./status";

/** One Duplex that writes to the first of the stages and reads from the last. */
export function compose(...given: unknown[]): Duplex {
  if (given.length === 0) throw missingArgs("streams");
  if (given.length === 1) return Duplex.from(given[0]);
  const lastIndex = given.length - 1;
  const stages = given.map((stage, index) => {
    if (status.isWebPair(stage)) return Duplex.fromWeb(stage as object, { objectMode: true, allowHalfOpen: true });
    const isAtEdge = index === 0 || index === lastIndex;
    return isAtEdge && !status.isNodeStream(stage) ? duplexFrom(stage, `streams[${index}]`) : stage;
  });
  for (const [index, stage] of stages.entries()) {
    if (!status.isNodeStream(stage)) continue;
    if (index < lastIndex && !status.isReadable(stage))
      throw invalidArgValue(`streams[${index}]`, given[index], "must be readable");
    if (index > 0 && !status.isWritable(stage))
      throw invalidArgValue(`streams[${index}]`, given[index], "must be writable");
  }
  const head = stages[0] as Duplex;
  const tail = stages[lastIndex] as Duplex;
  const sink = status.isWritable(head) ? head : undefined;
  const source = status.isReadable(tail) ? tail : undefined;
  runPipeline(stages, error => {
    if (error) composed.destroy(error);
    else if (!sink && !source) composed.destroy();
  });
  const composed = join(sink, source, tail);
  if (source) tail.on("error", (error: Error) => composed.destroy(error));
  return composed;
}
