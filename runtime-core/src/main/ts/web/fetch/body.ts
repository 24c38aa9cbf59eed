import { codedError } from "#core/errors/index";
import type { Blob } from "../blob/blob";
import type { FormData } from "../blob/form-data";
import type { ReadableStream } from "../streams/readable";
import {
  blobs,
  type Content,
  duplicate,
  forms,
  isSpent,
  readBytes,
  readText,
  simplest,
  streams,
  toStream,
  typeOf,
} from "./content";
import type { Headers } from "./headers";

/** The content, which counts as used from now on. Throws if it was used before. */
export let takeContent: (message: Body) => Content | null;
/** Content for a clone, which leaves the original readable. */
export let cloneContent: (message: Body) => Content | null;
/** The content as it is, without using it. */
export let peekContent: (message: Body) => Content | null;

/** What Request and Response share. */
export abstract class Body {
  #content: Content | null;
  /** It has no initial value, since GraalJS would call and compile that as a function. */
  #used: true | undefined;

  static {
    takeContent = message => message.#take();
    peekContent = message => message.#content;
    cloneContent = message => {
      if (message.#content === null) return null;
      message.#refuseIfSpent();
      const [kept, given] = duplicate(message.#content);
      message.#content = kept;
      return given;
    };
  }

  constructor(content: Content | null) {
    this.#content = content;
  }

  abstract get headers(): Headers;

  #stream(): ReadableStream | undefined {
    const content = this.#content;
    return content !== null && typeof content !== "string" && "stream" in content ? content.stream : undefined;
  }

  #refuseIfSpent(): void {
    const stream = this.#stream();
    if (this.#used || (stream !== undefined && isSpent(stream)))
      throw codedError(TypeError, "ERR_BODY_ALREADY_USED", "Body already used");
  }

  #take(): Content | null {
    const content = this.#content;
    if (content === null) return null;
    const isStream = typeof content !== "string" && "stream" in content;
    if (isStream || this.#used) this.#refuseIfSpent();
    this.#used = true;
    return isStream ? simplest(content) : content;
  }

  get body(): ReadableStream | null {
    if (this.#content === null || this.#stream() !== undefined) return this.#stream() ?? null;
    // The headers take their Content-Type from the content, which a stream would hide.
    if (typeOf(this.#content) !== "") void this.headers;
    this.#content = { stream: toStream(this.#content) };
    if (this.#used) simplest(this.#content);
    return this.#content.stream;
  }

  get bodyUsed(): boolean {
    const stream = this.#stream();
    return this.#used ?? (stream !== undefined && streams().isDisturbed(stream));
  }

  async text(): Promise<string> {
    return readText(this.#take() ?? "");
  }

  async json(): Promise<unknown> {
    const text = readText(this.#take() ?? "");
    return JSON.parse(typeof text === "string" ? text : await text);
  }

  async bytes(): Promise<Uint8Array<ArrayBuffer>> {
    return readBytes(this.#take() ?? "");
  }

  async arrayBuffer(): Promise<ArrayBuffer> {
    return (await readBytes(this.#take() ?? "")).buffer;
  }

  async blob(): Promise<Blob> {
    const content = this.#take();
    if (content !== null && typeof content !== "string" && "blob" in content) return content.blob;
    const type = this.headers.get("content-type") ?? (typeof content === "string" ? "text/plain" : "");
    return blobs().createBlob({ bytes: await readBytes(content ?? "") }, blobs().normalizeType(type));
  }

  async formData(): Promise<FormData> {
    return forms().decodeFormData(await readBytes(this.#take() ?? ""), this.headers.get("content-type"));
  }
}

/** Gives a class these members as its own, as the standard has them and as packages that wrap it expect. */
export function includeBody({ prototype }: { prototype: object }): void {
  const { constructor: _, ...members } = Object.getOwnPropertyDescriptors(Body.prototype);
  Object.defineProperties(prototype, members as PropertyDescriptorMap);
}

/** Adds the Content-Type that a body implies, unless there is one. */
export function withImpliedType(headers: Headers, type: string): Headers {
  if (type !== "" && !headers.has("content-type")) headers.set("Content-Type", type);
  return headers;
}
