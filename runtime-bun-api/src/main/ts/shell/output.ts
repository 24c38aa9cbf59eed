import { blobs } from "#core/web/fetch/content";
import { asBuffer, type Buffer, type BufferEncoding } from "#node/buffer/buffer";
import type { Outcome } from "./host";

export class ShellOutput {
  readonly stdout: Buffer;
  readonly stderr: Buffer;
  readonly exitCode: number;

  constructor([exitCode, stdout, stderr]: Outcome) {
    this.stdout = asBuffer(stdout);
    this.stderr = asBuffer(stderr);
    this.exitCode = exitCode;
  }

  text(encoding?: BufferEncoding): string {
    return this.stdout.toString(encoding);
  }

  json(): unknown {
    return JSON.parse(this.stdout.toString());
  }

  bytes(): Uint8Array<ArrayBuffer> {
    return new Uint8Array(this.stdout);
  }

  arrayBuffer(): ArrayBuffer {
    return this.bytes().buffer;
  }

  blob(): object {
    return blobs().createBlob({ bytes: this.bytes() });
  }
}

/** It is made when the script is written, so that its stack shows that place, and filled in if the script fails. */
export class ShellError extends Error {
  override name = "ShellError";
}

for (const name of ["text", "json", "bytes", "arrayBuffer", "blob"] as const) {
  Object.defineProperty(ShellError.prototype, name, {
    value: ShellOutput.prototype[name],
    writable: true,
    configurable: true,
  });
}

export function describeFailure(error: ShellError, { exitCode, stdout, stderr }: ShellOutput): ShellError {
  const message = `Failed with exit code ${exitCode}`;
  const frames = error.stack?.replace(/^.*/, "") ?? "";
  Object.defineProperty(error, "message", { value: message, writable: true, configurable: true });
  return Object.assign(error, { stack: `ShellError: ${message}${frames}`, exitCode, stdout, stderr });
}
