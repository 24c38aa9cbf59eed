// A worker's standard streams, which travel as notices between the two runtimes.
import type { Endpoint } from "#core/web/messaging/endpoint";
import { getBuiltinModule } from "#node/process/modules";

export interface Incoming {
  push(chunk: Uint8Array | null): void;
}

interface StreamModule {
  Readable: new (options: { read(): void }) => Incoming;
  Writable: new (options: {
    write(chunk: Uint8Array, encoding: string, done: () => void): void;
    final(done: () => void): void;
  }) => object;
}

export function incomingStream(read: () => void = () => {}): Incoming {
  return new (getBuiltinModule("stream") as StreamModule).Readable({ read });
}

export function outgoingStream(control: Endpoint, name: string): object {
  return new (getBuiltinModule("stream") as StreamModule).Writable({
    write(chunk, _encoding, done) {
      control.send([name, new Uint8Array(chunk)]);
      done();
    },
    final(done) {
      control.send([name, null]);
      done();
    },
  });
}
