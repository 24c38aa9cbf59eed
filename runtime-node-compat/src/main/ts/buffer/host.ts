type Bytes = ArrayBufferView | ArrayBufferLike;

/** An encoding is a number from `#core/io/encodings`. */
interface BufferHost {
  longestString: number;
  encode(text: string, encoding: number): ArrayBuffer;
  decode(bytes: Bytes, start: number, end: number, encoding: number): string;
  write(bytes: Bytes, start: number, end: number, text: string, encoding: number): number;
  utf8Length(text: string): number;
  compare(left: Bytes, right: Bytes): -1 | 0 | 1;
  compareRanges(
    left: Bytes,
    start: number,
    end: number,
    right: Bytes,
    rightStart: number,
    rightEnd: number,
  ): -1 | 0 | 1;
  copy(source: Bytes, start: number, end: number, target: Bytes, targetStart: number): void;
  fill(bytes: Bytes, start: number, end: number, pattern: Bytes): void;
  swap(bytes: Bytes, groupSize: number): void;
  search(haystack: Bytes, needle: Bytes, from: number, step: number): number;
  isUtf8(bytes: Bytes): boolean;
  isAscii(bytes: Bytes): boolean;
}

export const host = import.meta.host as BufferHost;
