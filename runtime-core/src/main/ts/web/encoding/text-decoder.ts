import { codedError, invalidArgType, invalidThis } from "#core/errors/index";
import { isAnyArrayBuffer } from "#core/io/bytes";
import { defineInterface } from "../idl";
import { type Bytes, type Decoder, host } from "./host";

const NO_BYTES = new Uint8Array(0);
const BYTE_ORDER_MARK = 0xfeff;

function encodingOf(label: string): string {
  if (label === "utf-8" || label === "utf8") return "utf-8";
  const trimmed = label.replace(/^[\t\n\f\r ]+|[\t\n\f\r ]+$/g, "");
  const name = host.encodingName(trimmed.replace(/[A-Z]/g, letter => letter.toLowerCase()));
  if (name !== undefined) return name;
  throw codedError(RangeError, "ERR_ENCODING_NOT_SUPPORTED", `The "${label}" encoding is not supported`);
}

function checkDictionary(options: unknown): void {
  if (options !== undefined && typeof options !== "object" && typeof options !== "function") {
    throw invalidArgType("options", "Object", options);
  }
}

export class TextDecoder {
  readonly #encoding: string;
  readonly #fatal: boolean;
  readonly #ignoreBOM: boolean;
  #decoder: Decoder | undefined;
  #midStream = false;
  #atStart = true;

  constructor(label = "utf-8", options?: { fatal?: boolean; ignoreBOM?: boolean } | null) {
    this.#encoding = encodingOf(`${label}`);
    checkDictionary(options);
    this.#fatal = Boolean(options?.fatal);
    this.#ignoreBOM = Boolean(options?.ignoreBOM);
  }

  static #checked(value: unknown): TextDecoder {
    if (typeof value === "object" && value !== null && #encoding in value) return value;
    throw invalidThis("TextDecoder");
  }

  get encoding(): string {
    return TextDecoder.#checked(this).#encoding;
  }

  get fatal(): boolean {
    return TextDecoder.#checked(this).#fatal;
  }

  get ignoreBOM(): boolean {
    return TextDecoder.#checked(this).#ignoreBOM;
  }

  decode(input: Bytes = NO_BYTES, options?: { stream?: boolean } | null): string {
    TextDecoder.#checked(this);
    if (!ArrayBuffer.isView(input) && !isAnyArrayBuffer(input)) {
      throw invalidArgType("input", ["SharedArrayBuffer", "ArrayBuffer", "ArrayBufferView"], input);
    }
    checkDictionary(options);
    const last = !options?.stream;
    if (!this.#midStream) this.#atStart = true;
    const text = this.#convert(input, last);
    this.#midStream = !last;
    if (!this.#atStart || text === "") return text;
    this.#atStart = false;
    const marked = text.charCodeAt(0) === BYTE_ORDER_MARK && !this.#ignoreBOM && this.#encoding.startsWith("utf");
    return marked ? text.slice(1) : text;
  }

  #convert(input: Bytes, last: boolean): string {
    if (last && !this.#midStream && this.#encoding === "utf-8") {
      const whole = host.decodeUtf8(input);
      if (!this.#fatal || !whole.includes("\ufffd")) return whole;
    }
    this.#decoder ??= host.createDecoder(this.#encoding, this.#fatal);
    const text = host.decode(this.#decoder, input, last);
    if (text !== undefined) return text;
    this.#midStream = !last;
    const message = `The encoded data was not valid for encoding ${this.#encoding}`;
    throw codedError(TypeError, "ERR_ENCODING_INVALID_ENCODED_DATA", message);
  }
}

defineInterface(TextDecoder, ["encoding", "fatal", "ignoreBOM"]);
