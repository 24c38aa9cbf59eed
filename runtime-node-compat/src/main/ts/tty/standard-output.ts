import { host as io } from "#core/io/host";
import { process } from "#node/process/index";
import { undestroy } from "#node/stream/destroy";
import { Output } from "./output";

function open(descriptor: number): Output {
  const stream = io.isTerminal(descriptor) ? openTerminal(descriptor) : new Output(descriptor);
  // The descriptor is the process's, so the stream outlives `end` and `destroy`.
  stream._destroy = (error, done) => {
    done(error);
    undestroy(stream);
  };
  return Object.assign(stream, { _isStdio: true, destroySoon: stream.destroy });
}

function openTerminal(descriptor: number): Output {
  const stream = new (import.meta.load<typeof import("./write-stream")>("./write-stream").WriteStream)(descriptor);
  process.on("SIGWINCH", () => stream._refreshSize());
  return stream;
}

export const stdout = open(1);
export const stderr = open(2);
