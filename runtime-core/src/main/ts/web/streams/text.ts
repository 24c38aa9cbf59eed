import { invalidArgType } from "#core/errors/index";
import { TextDecoder } from "../encoding/text-decoder";
import { encodeUtf8 } from "../encoding/utf8";
import { defineInterface } from "../idl";
import type { ReadableStream } from "./readable";
import { TransformStream, type TransformStreamDefaultController } from "./transform";
import type { WritableStream } from "./writable";

export class TextEncoderStream {
  /** The first half of a surrogate pair that a chunk ended with. */
  #heldBack = "";
  readonly #stream = new TransformStream<string, Uint8Array>({
    transform: (chunk, controller) => {
      const text = `${this.#heldBack}${chunk}`;
      const end = (text.charCodeAt(text.length - 1) & 0xfc00) === 0xd800 ? text.length - 1 : text.length;
      this.#heldBack = text.slice(end);
      if (end > 0) controller.enqueue(encodeUtf8(text.slice(0, end)));
    },
    flush: controller => this.#heldBack && controller.enqueue(encodeUtf8(this.#heldBack)),
  });

  get encoding(): string {
    return "utf-8";
  }
  get readable(): ReadableStream<Uint8Array> {
    return this.#stream.readable;
  }
  get writable(): WritableStream<string> {
    return this.#stream.writable;
  }
}

function enqueueText(controller: TransformStreamDefaultController, text: string): void {
  if (text !== "") controller.enqueue(text);
}

export class TextDecoderStream {
  readonly #decoder: TextDecoder;
  readonly #stream = new TransformStream<Uint8Array, string>({
    transform: (chunk, controller) => {
      if (chunk === undefined) throw invalidArgType("chunk", ["ArrayBuffer", "ArrayBufferView"], chunk);
      enqueueText(controller, this.#decoder.decode(chunk, { stream: true }));
    },
    flush: controller => enqueueText(controller, this.#decoder.decode()),
  });

  constructor(...args: ConstructorParameters<typeof TextDecoder>) {
    this.#decoder = new TextDecoder(...args);
  }

  get encoding(): string {
    return this.#decoder.encoding;
  }
  get fatal(): boolean {
    return this.#decoder.fatal;
  }
  get ignoreBOM(): boolean {
    return this.#decoder.ignoreBOM;
  }
  get readable(): ReadableStream<string> {
    return this.#stream.readable;
  }
  get writable(): WritableStream<Uint8Array> {
    return this.#stream.writable;
  }
}

defineInterface(TextEncoderStream, ["encoding", "readable", "writable"]);
defineInterface(TextDecoderStream, ["encoding", "fatal", "ignoreBOM", "readable", "writable"]);
