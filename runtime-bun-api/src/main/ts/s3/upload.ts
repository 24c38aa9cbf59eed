import { setTimeout } from "#core/loop/timers";
import { concatBytes } from "#core/web/bytes";
import { type S3Error, s3Error } from "./errors";
import { type Fields, textOf } from "./host";
import type { Resource } from "./resource";

const LONGEST_PAUSE_MILLIS = 2000;

function mayPass({ name, status, code }: S3Error): boolean {
  return name === "S3Error" && (status === undefined || status >= 500 || status === 429 || code === "RequestTimeout");
}

/** One object on its way to S3: in a single request if it ends before it fills a part, and otherwise in parts. */
export class Upload {
  readonly #resource: Resource;
  readonly #headers: Fields;
  #chunks: Uint8Array[] = [];
  #buffered = 0;
  #id: Promise<string> | undefined;
  /** The ETag of each part, or "" for one that was not stored. These never reject. */
  readonly #parts: Promise<string>[] = [];
  #failure: { error: unknown } | undefined;
  #cleanup: Promise<void> | undefined;
  #total = 0;

  constructor(resource: Resource, type: string) {
    this.#resource = resource;
    this.#headers = resource.creationHeaders(type);
  }

  get bytesInParts(): number {
    return this.#total - this.#buffered;
  }

  /** Takes over the bytes. */
  add(bytes: Uint8Array): void {
    const { partSize } = this.#resource.settings;
    this.#total += bytes.length;
    for (let rest = bytes; rest.length > 0 && this.#failure === undefined; ) {
      const taken = rest.subarray(0, partSize - this.#buffered);
      rest = rest.subarray(taken.length);
      this.#chunks.push(taken);
      this.#buffered += taken.length;
      if (this.#buffered === partSize) this.#startPart();
    }
  }

  /** Waits until at most that many parts are unfinished. Throws if the upload has failed. */
  async drain(unfinished: number): Promise<void> {
    const end = Math.max(this.#parts.length - unfinished, 0);
    // Each part waits for the one that is a queue's length before it, so the last few stand for them all.
    await Promise.all(this.#parts.slice(Math.max(end - this.#resource.settings.queueSize, 0), end));
    if (this.#failure === undefined) return;
    await this.abort(this.#failure.error);
    throw this.#failure.error;
  }

  async finish(): Promise<number> {
    if (this.#id === undefined) return this.sendWhole(this.#takeBuffered());
    if (this.#buffered > 0) this.#startPart();
    await this.drain(0);
    const tags = await Promise.all(this.#parts);
    const parts = tags.map((tag, index) => {
      const text = tag.replaceAll("&", "&amp;").replaceAll("<", "&lt;");
      return `<Part><PartNumber>${index + 1}</PartNumber><ETag>${text}</ETag></Part>`;
    });
    const body = `<CompleteMultipartUpload xmlns="http://s3.amazonaws.com/doc/2006-03-01/">${parts.join("")}</CompleteMultipartUpload>`;
    const call = {
      query: { uploadId: await this.#id },
      headers: { "content-type": "application/xml" },
      init: { body },
    };
    try {
      await this.#persistently(() => this.#resource.sendForXml("POST", call, "CompleteMultipartUploadResult"));
    } catch (error) {
      await this.abort(error);
      throw error;
    }
    return this.#total;
  }

  async sendWhole(body: Uint8Array): Promise<number> {
    await this.#persistently(async () =>
      (await this.#resource.send("PUT", { headers: this.#headers, init: { body } })).bytes(),
    );
    return body.length;
  }

  /** Has the service drop the parts, which it would otherwise keep and charge for. */
  abort(error: unknown): Promise<void> {
    this.#failure ??= { error };
    this.#cleanup ??= this.#dropParts().catch(() => {
      // The first failure is the one to report.
    });
    return this.#cleanup;
  }

  async #dropParts(): Promise<void> {
    await Promise.all(this.#parts);
    const uploadId = await this.#id;
    if (uploadId !== undefined) await this.#persistently(() => this.#resource.send("DELETE", { query: { uploadId } }));
  }

  #takeBuffered(): Uint8Array {
    const bytes = this.#chunks.length === 1 ? this.#chunks[0] : concatBytes(this.#chunks);
    this.#chunks = [];
    this.#buffered = 0;
    return bytes;
  }

  #startPart(): void {
    this.#id ??= this.#begin();
    const ahead = this.#parts.at(-this.#resource.settings.queueSize);
    const part = this.#sendPart(this.#parts.length + 1, this.#takeBuffered(), ahead);
    this.#parts.push(
      part.catch(error => {
        void this.abort(error);
        return "";
      }),
    );
  }

  async #begin(): Promise<string> {
    const call = { query: { uploads: "" }, headers: this.#headers };
    const result = await this.#persistently(() =>
      this.#resource.sendForXml("POST", call, "InitiateMultipartUploadResult"),
    );
    const id = textOf(result, "UploadId");
    if (!id) throw s3Error("InvalidResponse", "The service gave the upload no ID", this.#resource.name);
    return id;
  }

  async #sendPart(partNumber: number, body: Uint8Array, ahead: Promise<unknown> | undefined): Promise<string> {
    const uploadId = await this.#id;
    await ahead;
    if (this.#failure !== undefined) return "";
    const call = { query: { partNumber, uploadId }, init: { body } };
    const tag = (await this.#persistently(() => this.#resource.send("PUT", call))).headers.get("etag");
    if (!tag) throw s3Error("InvalidResponse", `The service gave part ${partNumber} no ETag`, this.#resource.name);
    return tag;
  }

  async #persistently<Result>(attempt: () => Promise<Result>): Promise<Result> {
    for (let retries = 0; ; retries++) {
      try {
        return await attempt();
      } catch (error) {
        if (retries >= this.#resource.settings.retry || !mayPass(error as S3Error)) throw error;
        await new Promise<void>(resolve => setTimeout(resolve, Math.min(25 * 2 ** retries, LONGEST_PAUSE_MILLIS)));
      }
    }
  }
}
