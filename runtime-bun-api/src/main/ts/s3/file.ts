import { Blob, createBlob, normalizeType } from "#core/web/blob/blob";
import { decodeText } from "#core/web/bytes";
import { Response } from "#core/web/fetch/response";
import { defineHidden, INSPECT, INTERNAL, SERIALIZE } from "#core/web/idl";
import type { ReadableStream } from "#core/web/streams/readable";
import { type S3Error, wrongArgument } from "./errors";
import { Resource, splitPath } from "./resource";
import { fromEnvironment, type Settings, summarize, withOptions } from "./settings";
import type { NetworkSink } from "./write";

const writing = () => import.meta.load<typeof import("./write")>("./write");

/** The start and end of each `slice` that led to a file. A negative one counts from an end that is not known yet. */
type Cuts = readonly (readonly [number, number])[];

function rangeOf(cuts: Cuts, size: number): [start: number, end: number] {
  let [start, end] = [0, size];
  for (const cut of cuts) {
    const [from, to] = cut.map(index => (index < 0 ? Math.max(end + index, start) : Math.min(start + index, end)));
    [start, end] = [from, Math.max(from, to)];
  }
  return [start, end];
}

/** A Blob on an object in S3, which is asked for only when it is read or written. */
export class S3File extends Blob {
  readonly #name: string;
  readonly #settings: Settings;
  readonly #cuts: Cuts;

  constructor(name: string, settings: Settings, cuts: Cuts = []) {
    const source = {
      path: `s3://${name}`,
      start: 0,
      end: Infinity,
      link: () => new Resource(settings, name).presign({}),
    };
    super(undefined, { type: normalizeType(settings.type), [INTERNAL]: source });
    this.#name = name;
    this.#settings = settings;
    this.#cuts = cuts;
  }

  #resource(options?: unknown): Resource {
    return new Resource(withOptions(this.#settings, options), this.#name);
  }

  get name(): string {
    return this.#name;
  }

  get bucket(): string | undefined {
    return splitPath(this.#settings, this.#name)[0];
  }

  /** Only the service knows it: see `stat`. */
  override get size(): number {
    return Number.NaN;
  }

  override slice(...args: [start?: unknown, end?: unknown, type?: unknown]): S3File {
    const type = args.find(argument => typeof argument === "string");
    const [start = 0, end = Infinity] = args.map(index =>
      typeof index === "number" ? Math.trunc(index) || 0 : undefined,
    );
    return new S3File(this.#name, withOptions(this.#settings, { type }), [...this.#cuts, [start, end]]);
  }

  async #download(resource: Resource): Promise<Response> {
    const needsSize = this.#cuts.flat().some(index => index < 0);
    const [start, end] = rangeOf(this.#cuts, needsSize ? (await this.stat()).size : Infinity);
    if (start === 0 && end === Infinity) return resource.send("GET");
    if (start === end) return new Response("");
    const range = `bytes=${start}-${end === Infinity ? "" : end - 1}`;
    try {
      const response = await resource.send("GET", { headers: { range }, init: { decompress: false } });
      return response.status === 206 ? response : new Response((await response.bytes()).subarray(start, end));
    } catch (error) {
      // The slice starts after the object's end.
      if ((error as S3Error).status === 416) return new Response("");
      throw error;
    }
  }

  override async bytes(): Promise<Uint8Array<ArrayBuffer>> {
    const resource = this.#resource();
    return resource.reach((await this.#download(resource)).bytes());
  }

  override async text(): Promise<string> {
    return decodeText(await this.bytes());
  }

  override async arrayBuffer(): Promise<ArrayBuffer> {
    return (await this.bytes()).buffer;
  }

  override async formData() {
    return createBlob({ bytes: await this.bytes() }, this.type).formData();
  }

  override stream(): ReadableStream<Uint8Array> {
    const { ReadableStream } = import.meta.load<typeof import("#core/web/streams/readable")>(
      "#core/web/streams/readable",
    );
    const resource = this.#resource();
    let chunks: Promise<AsyncIterator<unknown> | undefined> | undefined;
    return new ReadableStream<Uint8Array>(
      {
        pull: async controller => {
          chunks ??= this.#download(resource).then(({ body }) => body?.[Symbol.asyncIterator]());
          const next = await resource.reach(Promise.resolve((await chunks)?.next()));
          if (next === undefined || next.done) controller.close();
          else controller.enqueue(next.value as Uint8Array);
        },
        cancel: async () => void (await (await chunks)?.return?.()),
      },
      { highWaterMark: 0 },
    );
  }

  get readable(): ReadableStream<Uint8Array> {
    return this.stream();
  }

  async stat(): Promise<{ etag: string; lastModified: Date; size: number; type: string }> {
    const { headers } = await this.#resource().send("HEAD", { init: { decompress: false } });
    return {
      etag: headers.get("etag") ?? "",
      lastModified: new Date(headers.get("last-modified") ?? Number.NaN),
      size: Number(headers.get("content-length")),
      type: headers.get("content-type") ?? "",
    };
  }

  async exists(): Promise<boolean> {
    try {
      await this.stat();
      return true;
    } catch (error) {
      if ((error as S3Error).status === 404) return false;
      throw error;
    }
  }

  async write(data: unknown, options?: unknown): Promise<number> {
    return writing().write(this.#resource(options), data);
  }

  writer(options?: unknown): NetworkSink {
    return new (writing().NetworkSink)(this.#resource(options), () => this.stat());
  }

  presign(options?: object): string {
    return this.#resource(options).presign(options ?? {});
  }

  async delete(): Promise<boolean> {
    await this.#resource().send("DELETE");
    return true;
  }

  unlink(): Promise<boolean> {
    return this.delete();
  }

  [INSPECT](): object {
    const { bucket } = this.#settings;
    return summarize("S3Ref", bucket === undefined ? this.#name : `${bucket}/${this.#name}`, this.#settings);
  }

  /** A path may be an `s3://` URL, or a file that is given other options. */
  static at(path: unknown, options: unknown, base?: Settings): S3File {
    if (path instanceof S3File) return new S3File(path.#name, withOptions(path.#settings, options), path.#cuts);
    if (typeof path !== "string") throw wrongArgument("Expected a path or an S3 file");
    return new S3File(path.replace(/^(?:s3:\/\/|\/)/i, ""), withOptions(base ?? fromEnvironment(), options));
  }
}

// A clone would carry the credentials.
defineHidden(S3File.prototype, SERIALIZE, null);
