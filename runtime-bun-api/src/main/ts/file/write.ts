import { invalidArgType, invalidArgValue } from "#core/errors/index";
import { validateInteger } from "#core/errors/validate";
import { Blob, blobSource, fileOf, isBlob } from "#core/web/blob/blob";
import { toBytes, viewOf } from "#core/web/bytes";
import { isObject } from "#core/web/idl";
import { DEFAULT_MODE, type Destination, host } from "./host";
import { isS3Url, s3File, toFileName } from "./index";

export interface WriteOptions {
  createPath?: boolean;
  mode?: number;
}

function isRemote(value: unknown): boolean {
  return isBlob(value) && "link" in blobSource(value);
}

function toDestination(target: unknown, { createPath = true, mode = DEFAULT_MODE }: WriteOptions): Destination {
  validateInteger(mode, "mode", 0, 0o777);
  if (!isBlob(target)) return [toFileName(target), createPath, mode];
  const source = blobSource(target);
  if (source.bytes) throw invalidArgValue("destination", target, "must be a file, since a Blob of bytes is read-only");
  return [fileOf(source), createPath, mode];
}

async function writeChunks(destination: Destination, chunks: AsyncIterable<unknown>): Promise<number> {
  const ownsDescriptor = typeof destination[0] === "string";
  let descriptor: number | undefined;
  const opened = () => {
    descriptor ??= ownsDescriptor ? host.open(...destination) : (destination[0] as number);
    return descriptor;
  };
  let total = 0;
  try {
    // The file keeps its old content until there is something to replace it with.
    for await (const chunk of chunks) total += host.append(opened(), toBytes(chunk, "chunk"));
    opened();
    return total;
  } finally {
    if (ownsDescriptor && descriptor !== undefined) host.close(descriptor);
  }
}

export async function write(target: unknown, content: unknown, options?: WriteOptions): Promise<number> {
  if (isS3Url(target) || isRemote(target)) return s3File(target, options).write(content);
  const destination = toDestination(target, options ?? {});
  if (isRemote(content)) return writeChunks(destination, (content as Blob).stream());
  if (content === undefined || content === null)
    throw invalidArgType("data", ["string", "Blob", "TypedArray", "Response"], content);
  if (!isObject(content)) return host.write(...destination, toBytes(`${content}`, "data"));
  const bytes = viewOf(content);
  if (bytes) return host.write(...destination, bytes);
  if (Reflect.get(content, Symbol.toStringTag) === "Archive")
    return write(target, await (content as Blob).bytes(), options);
  if (Symbol.asyncIterator in content) return writeChunks(destination, content as AsyncIterable<unknown>);
  if ("bodyUsed" in content && "body" in content) return write(target, content.body ?? "", options);
  const source = blobSource(isBlob(content) ? content : new Blob(Array.isArray(content) ? content : [content]));
  return source.bytes
    ? host.write(...destination, source.bytes)
    : host.copy(...destination, fileOf(source), source.start, source.end);
}
