import { invalidArgType } from "#core/errors/index";
import { isUint8Array } from "#core/io/bytes";
import { defineInterface } from "../idl";
import { host } from "./host";

export class TextEncoder {
  get encoding(): string {
    return "utf-8";
  }

  encode(input = ""): Uint8Array<ArrayBuffer> {
    return host.encodeUtf8(`${input}`);
  }

  encodeInto(source: string, destination: Uint8Array): { read: number; written: number } {
    if (!isUint8Array(destination)) throw invalidArgType("dest", "Uint8Array", destination);
    const counts = host.encodeInto(`${source}`, destination);
    return { read: counts[0], written: counts[1] };
  }
}

defineInterface(TextEncoder, ["encoding"]);
