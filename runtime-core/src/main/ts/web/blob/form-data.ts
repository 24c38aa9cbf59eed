import { codedError, invalidArgType } from "#core/errors/index";
import { concatBytes } from "../bytes";
import { decodeUtf8, encodeUtf8 } from "../encoding/utf8";
import { defineHidden, defineInterface, INSPECT, isObject, requireArguments, toUsvString } from "../idl";
import { groupPairs, iteratePairs, type Pair, type PairVisitor, visitPairs, withPair } from "../pair-list";
import { blobBytesNow, blobSource, createFile, File, isBlob } from "./blob";
import { host } from "./host";

type Entry = string | File;
type EntryArguments = [name: unknown, value: unknown, filename?: unknown];

function toPair(args: EntryArguments): Pair<Entry> {
  requireArguments(args, 2);
  const [name, value, filename] = args;
  if (!isBlob(value)) {
    if (filename !== undefined) throw invalidArgType("value", "Blob", value);
    return [toUsvString(name), toUsvString(value)];
  }
  if (value instanceof File && filename === undefined) return [toUsvString(name), value];
  const source = blobSource(value);
  const ownName = source.bytes ? undefined : source.path;
  const lastModified = value instanceof File ? value.lastModified : undefined;
  return [toUsvString(name), createFile(source, toUsvString(filename ?? ownName ?? "blob"), value.type, lastModified)];
}

function toName(args: [name: unknown]): string {
  requireArguments(args, 1);
  return toUsvString(args[0]);
}

export let isFormData: (value: unknown) => value is FormData;
let pairsOf: (form: FormData) => Pair<Entry>[];

export class FormData {
  #pairs: Pair<Entry>[] = [];
  declare [Symbol.iterator]: () => IterableIterator<Pair<Entry>>;

  static {
    isFormData = value => isObject(value) && #pairs in value;
    pairsOf = form => form.#pairs;
  }

  append(...args: EntryArguments): void {
    this.#pairs.push(toPair(args));
  }
  set(...args: EntryArguments): void {
    this.#pairs = withPair(this.#pairs, ...toPair(args));
  }

  delete(...args: [name: unknown]): void {
    const name = toName(args);
    this.#pairs = this.#pairs.filter(pair => pair[0] !== name);
  }

  get(...args: [name: unknown]): Entry | null {
    return this.#valuesOf(toName(args))[0] ?? null;
  }
  getAll(...args: [name: unknown]): Entry[] {
    return this.#valuesOf(toName(args));
  }
  has(...args: [name: unknown]): boolean {
    return this.#valuesOf(toName(args)).length > 0;
  }
  #valuesOf(name: string): Entry[] {
    return this.#pairs.filter(pair => pair[0] === name).map(pair => pair[1]);
  }

  entries(): IterableIterator<Pair<Entry>> {
    return iteratePairs(
      "FormData",
      () => this.#pairs,
      (pair): Pair<Entry> => [pair[0], pair[1]],
    );
  }
  keys(): IterableIterator<string> {
    return iteratePairs(
      "FormData",
      () => this.#pairs,
      pair => pair[0],
    );
  }
  values(): IterableIterator<Entry> {
    return iteratePairs(
      "FormData",
      () => this.#pairs,
      pair => pair[1],
    );
  }
  forEach(visit: PairVisitor<Entry, this>, receiver: unknown = undefined): void {
    visitPairs(this, () => this.#pairs, visit, receiver);
  }

  toJSON(): object {
    return groupPairs(this.#pairs);
  }
  [INSPECT](): object {
    return { name: "FormData", fields: groupPairs(this.#pairs) };
  }
}

defineInterface(FormData);
defineHidden(FormData.prototype, Symbol.iterator, FormData.prototype.entries);

const withCrlf = (text: string) => text.replace(/\r\n?|\n/g, "\r\n");
const quote = (text: string) => `"${text.replace(/["\r\n]/g, encodeURIComponent)}"`;

/** A multipart body, and the Content-Type that names its boundary. */
export function encodeFormData(form: FormData): { bytes: Uint8Array<ArrayBuffer>; type: string } {
  const { crypto } = import.meta.load<typeof import("../crypto/index")>("../crypto/index");
  const boundary = `----WebKitFormBoundary${crypto.randomUUID().replaceAll("-", "")}`;
  const parts = pairsOf(form).flatMap(([name, value]) => {
    const head = `--${boundary}\r\nContent-Disposition: form-data; name=${quote(withCrlf(name))}`;
    if (typeof value === "string") return [encodeUtf8(`${head}\r\n\r\n${withCrlf(value)}\r\n`)];
    const fileHead = `${head}; filename=${quote(value.name)}\r\nContent-Type: ${value.type || "application/octet-stream"}\r\n\r\n`;
    return [encodeUtf8(fileHead), blobBytesNow(value), encodeUtf8("\r\n")];
  });
  return {
    bytes: concatBytes([...parts, encodeUtf8(`--${boundary}--\r\n`)]),
    type: `multipart/form-data; boundary=${boundary}`,
  };
}

/** Reads a multipart or urlencoded body. The form's files keep the bytes, without a copy. */
export function decodeFormData(bytes: Uint8Array, contentType: string | null | undefined): FormData {
  const form = new FormData();
  const boundary = /^\s*multipart\/form-data\s*;(?:.*;)?\s*boundary=(?:"([^"]+)"|([^;\s]+))/i.exec(contentType ?? "");
  if (boundary) {
    for (const { name, filename, type, start, end } of host.parseMultipart(bytes, boundary[1] ?? boundary[2])) {
      const content = bytes.subarray(start, end);
      pairsOf(form).push([
        name,
        filename === undefined ? decodeUtf8(content) : createFile({ bytes: content }, filename, type ?? "text/plain"),
      ]);
    }
  } else if (/^\s*application\/x-www-form-urlencoded\s*(;|$)/i.test(contentType ?? "")) {
    const { parsePairs } = import.meta.load<typeof import("../url/search-params")>("../url/search-params");
    for (const pair of parsePairs(decodeUtf8(bytes))) pairsOf(form).push(pair);
  } else {
    throw codedError(
      TypeError,
      "ERR_FORMDATA_PARSE_ERROR",
      "Can't decode form data from body because of incorrect MIME type/boundary",
    );
  }
  return form;
}
