import { callable, initializeAs } from "#node/events/callable";
import { type EmitterOptions, EventEmitter } from "#node/events/emitter";
import type { Sink } from "./types";

/** A `callable` class under its public name, which its shape cannot take because the export has it. */
export function streamClass<Shape extends new (...args: never[]) => object>(
  name: string,
  shape: Shape,
  initialize: (this: InstanceType<Shape>, ...args: ConstructorParameters<Shape>) => void,
): Shape {
  return callable(Object.defineProperty(shape, "name", { value: name }), initialize);
}

class StreamShape extends EventEmitter {
  /** The piping of the first streams, which have no buffer. */
  pipe<Destination extends Sink>(destination: Destination, options?: { end?: boolean }): Destination {
    import.meta.load<typeof import("./legacy")>("./legacy").pipeUnbuffered(this, destination, options);
    return destination;
  }
}

export type Stream = StreamShape;
export const Stream = streamClass("Stream", StreamShape, function (options?: EmitterOptions) {
  initializeAs(EventEmitter, this, options);
});
