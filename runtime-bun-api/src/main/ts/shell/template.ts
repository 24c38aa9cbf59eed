import { viewOf } from "#core/web/bytes";
import { blobs } from "#core/web/fetch/content";
import { host, type Piece, type Redirectable, type Script } from "./host";

/** A script, and the objects that it redirects. A body is read only when the script starts. */
export interface Parsed {
  script: Script;
  objects: (() => Redirectable | Promise<Redirectable>)[];
}

interface Readable {
  bytes(): Promise<Uint8Array>;
}

export function parseTemplate(strings: TemplateStringsArray, values: unknown[]): Parsed {
  if (!Array.isArray(strings?.raw)) throw new Error("Please use '$' as a tagged template function: $`cmd arg1 arg2`");
  const pieces: Piece[] = [];
  const objects: Parsed["objects"] = [];
  const redirectable = (make: Parsed["objects"][number]) => objects.push(make) - 1;

  function toPiece(value: unknown): Piece {
    if (typeof value !== "object" || value === null) return `${value}`;
    const bytes = viewOf(value);
    if (bytes) return redirectable(() => bytes);
    if (typeof (value as Readable).bytes === "function") {
      const { isBlob, blobSource, fileOf } = blobs();
      const source = isBlob(value) ? blobSource(value) : undefined;
      if (source && !source.bytes && source.start === 0 && source.end >= Number.MAX_SAFE_INTEGER) {
        const file = fileOf(source);
        return typeof file === "number" ? redirectable(() => file) : file;
      }
      return redirectable(async () => ({ input: await (value as Readable).bytes() }));
    }
    // Only an own property counts, so that a polluted prototype cannot make a value into source.
    if (Object.hasOwn(value, "raw")) return { raw: `${(value as { raw: unknown }).raw}` };
    if (typeof value.toString !== "function" || value.toString === Object.prototype.toString) {
      throw new Error("A plain object cannot be used in a shell command: convert it to a string first");
    }
    return `${value}`;
  }

  for (const [index, raw] of strings.raw.entries()) {
    pieces.push({ raw });
    if (index >= values.length) continue;
    for (const [place, value] of [values[index]].flat(Infinity).entries()) {
      if (place > 0) pieces.push({ raw: " " });
      pieces.push(toPiece(value));
    }
  }
  return { script: host.parse(pieces), objects };
}
