import { invalidArgType, invalidArgValue } from "#core/errors/index";
import { validateObject } from "#core/errors/validate";
import nodeFs from "#node/fs/index";
import type { Readable } from "#node/stream/readable";
import { http2Error, payloadForbidden } from "./errors";
import { copyHeaders, type Headers } from "./headers";
import { forbidsBody, type RespondOptions, type ServerHttp2Stream } from "./server-stream";

interface Stats {
  size: number;
  isFile(): boolean;
  isDirectory(): boolean;
}

export interface FileOptions extends RespondOptions {
  offset?: number;
  length?: number;
  statCheck?(stats: Stats, headers: Headers, range: { offset: number; length: number }): boolean | undefined;
  onError?(error: Error): void;
}

const fs = nodeFs as unknown as {
  open(path: string, done: (error: Error | null, descriptor: number) => void): void;
  close(descriptor: number, done: () => void): void;
  fstat(descriptor: number, done: (error: Error | null, stats: Stats) => void): void;
  createReadStream(path: null, options: object): Readable;
};

function checked(stream: ServerHttp2Stream, given: Headers | undefined, options: FileOptions): Headers {
  stream.checkUnanswered();
  validateObject(options as unknown, "options");
  for (const [name, type] of [
    ["offset", "number"],
    ["length", "number"],
    ["statCheck", "function"],
  ] as const) {
    const actual: string = typeof options[name];
    if (actual !== "undefined" && actual !== type) throw invalidArgValue(`options.${name}`, options[name]);
  }
  const headers = copyHeaders(given);
  const status = Number(headers[":status"] ?? 200);
  if (forbidsBody(status) || stream.headRequest) throw payloadForbidden(status);
  return headers;
}

/** `release` is called when the descriptor is no longer read. */
function send(
  stream: ServerHttp2Stream,
  fd: number,
  stats: Stats,
  headers: Headers,
  options: FileOptions,
  release: () => void,
): void {
  const { offset = 0, length = -1 } = options;
  if (
    stream.closed ||
    options.statCheck?.call(stream, stats, headers, { offset, length }) === false ||
    stream.headersSent
  ) {
    release();
    return;
  }
  stream.respond(headers, options);
  if (length === 0) {
    stream.end();
    release();
    return;
  }
  const range = stats.isFile() ? { start: offset, end: length < 0 ? undefined : offset + length - 1 } : {};
  const source = fs.createReadStream(null, {
    fd,
    ...range,
    fs: { ...nodeFs, close: (_: number, done: () => void) => done() },
  });
  source.on("error", (error: Error) => stream.destroy(error)).once("close", release);
  stream.once("close", () => source.destroy());
  source.pipe(stream);
}

export function respondWithDescriptor(
  stream: ServerHttp2Stream,
  file: number | { fd: number },
  given: Headers | undefined,
  options: FileOptions,
): void {
  const headers = checked(stream, given, options);
  const fd = typeof file === "number" ? file : file?.fd;
  if (typeof fd !== "number") throw invalidArgType("fd", ["number", "FileHandle"], file);
  fs.fstat(fd, (error, stats) => (error ? stream.destroy(error) : send(stream, fd, stats, headers, options, () => {})));
}

export function respondWithFile(
  stream: ServerHttp2Stream,
  path: string,
  given: Headers | undefined,
  options: FileOptions,
): void {
  const headers = checked(stream, given, options);
  const fail = (error: Error) => (options.onError ? options.onError(error) : stream.destroy(error));
  fs.open(path, (unopened, fd) => {
    if (unopened) return fail(unopened);
    const release = () => fs.close(fd, () => {});
    fs.fstat(fd, (error, stats) => {
      const { offset = 0, length = -1 } = options;
      const cannotSeek = !error && !stats.isFile() && (offset > 0 || length >= 0);
      if (error || stats.isDirectory() || cannotSeek) {
        release();
        return fail(error ?? http2Error(stats.isDirectory() ? "SEND_FILE" : "SEND_FILE_NOSEEK"));
      }
      const rest = Math.max(0, stats.size - offset);
      if (stats.isFile()) headers["content-length"] = length < 0 ? rest : Math.min(rest, length);
      send(stream, fd, stats, headers, options, release);
    });
  });
}
