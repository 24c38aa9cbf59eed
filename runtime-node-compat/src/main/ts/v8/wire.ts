// The vocabulary of V8's serialization format.

export const VERSION = 15;

function bytesOf<Name extends string>(letters: Record<Name, string>): Record<Name, number> {
  return Object.fromEntries(
    Object.entries<string>(letters).map(([name, letter]) => [name, letter.charCodeAt(0)]),
  ) as Record<Name, number>;
}

export const TAG = bytesOf({
  version: "\xff",
  padding: "\0",
  undefined: "_",
  null: "0",
  true: "T",
  false: "F",
  hole: "-",
  int32: "I",
  uint32: "U",
  double: "N",
  bigint: "Z",
  utf8: "S",
  latin1: '"',
  utf16: "c",
  reference: "^",
  object: "o",
  objectEnd: "{",
  sparseArray: "a",
  sparseArrayEnd: "@",
  denseArray: "A",
  denseArrayEnd: "$",
  date: "D",
  trueBox: "y",
  falseBox: "x",
  numberBox: "n",
  bigintBox: "z",
  stringBox: "s",
  regExp: "R",
  map: ";",
  mapEnd: ":",
  set: "'",
  setEnd: ",",
  arrayBuffer: "B",
  error: "r",
  hostObject: "\\",
});

export const ERROR_TAG = bytesOf({ message: "m", stack: "s", cause: "c", end: "." });
export const ERROR_CLASSES = bytesOf({
  EvalError: "E",
  RangeError: "R",
  ReferenceError: "F",
  SyntaxError: "S",
  TypeError: "T",
  URIError: "U",
});

/** Each flag's place is its bit. */
export const REGEXP_FLAGS = [..."gimyusldv"];

/** Node writes a view as a host object, which starts with its place in this list. */
export const VIEW_CLASSES = (
  "Int8Array Uint8Array Uint8ClampedArray Int16Array Uint16Array Int32Array Uint32Array Float32Array Float64Array " +
  "DataView Buffer BigInt64Array BigUint64Array Float16Array"
).split(" ");
