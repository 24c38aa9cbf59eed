import { invalidArgType } from "#core/errors/index";
import { validateObject } from "#core/errors/validate";
import { asBuffer, Buffer } from "#node/buffer/buffer";
import { http2Error, invalidSetting } from "./errors";

export interface Settings {
  headerTableSize: number;
  enablePush: boolean;
  initialWindowSize: number;
  maxFrameSize: number;
  maxConcurrentStreams: number;
  /** Another name for `maxHeaderListSize`. */
  maxHeaderSize: number;
  maxHeaderListSize: number;
  enableConnectProtocol: boolean;
  customSettings?: Record<number, number>;
}

const LARGEST = 2 ** 32 - 1;
const PAIR_BYTES = 6;

/** A setting without a range is a flag. */
const KNOWN = new Map<number, [name: keyof Settings, min?: number, max?: number]>([
  [1, ["headerTableSize", 0, LARGEST]],
  [2, ["enablePush"]],
  [3, ["maxConcurrentStreams", 0, LARGEST]],
  [4, ["initialWindowSize", 0, 2 ** 31 - 1]],
  [5, ["maxFrameSize", 16_384, 2 ** 24 - 1]],
  [6, ["maxHeaderListSize", 0, LARGEST]],
  [8, ["enableConnectProtocol"]],
]);

export function getDefaultSettings(): Settings {
  return Object.assign(Object.create(null), {
    headerTableSize: 4096,
    enablePush: true,
    initialWindowSize: 65_535,
    maxFrameSize: 16_384,
    maxConcurrentStreams: LARGEST,
    maxHeaderSize: 65_535,
    maxHeaderListSize: 65_535,
    enableConnectProtocol: false,
  });
}

function checkRange(name: string, value: unknown, min: number, max: number): void {
  if (typeof value !== "number" || !(value >= min && value <= max)) throw invalidSetting(name, value);
}

/** Checks settings, and gives them as identifiers and values. */
export function toPairs(given: Partial<Settings> = {}): [number, number][] {
  validateObject(given as unknown, "settings");
  const settings = { maxHeaderListSize: given.maxHeaderSize, ...given };
  const pairs: [number, number][] = [];
  for (const [id, [name, min, max]] of KNOWN) {
    const value = settings[name];
    if (value === undefined) continue;
    if (min !== undefined) checkRange(name, value, min, max as number);
    else if (typeof value !== "boolean") throw invalidSetting(name, value, TypeError);
    pairs.push([id, Math.trunc(Number(value))]);
  }
  for (const [id, value] of Object.entries(given.customSettings ?? {})) {
    checkRange("customSettings:id", Number(id), 0, 0xffff);
    checkRange("customSettings:value", value, 0, LARGEST);
    pairs.push([Number(id), value]);
  }
  return pairs;
}

export function fromPairs(pairs: [number, number][]): Partial<Settings> {
  const settings: Partial<Settings> = {};
  for (const [id, value] of pairs) {
    const [name, min] = KNOWN.get(id) ?? [];
    if (name === undefined) settings.customSettings = { ...settings.customSettings, [id]: value };
    else Reflect.set(settings, name, min === undefined ? value !== 0 : value);
    if (name === "maxHeaderListSize") settings.maxHeaderSize = value;
  }
  return settings;
}

export function getPackedSettings(settings?: Partial<Settings>): Buffer {
  const pairs = toPairs(settings);
  const packed = Buffer.alloc(PAIR_BYTES * pairs.length);
  for (const [at, [id, value]] of pairs.entries())
    packed.writeUInt32BE(value, packed.writeUInt16BE(id, PAIR_BYTES * at));
  return packed;
}

export function getUnpackedSettings(bytes: Uint8Array, options?: { validate?: boolean }): Partial<Settings> {
  if (!ArrayBuffer.isView(bytes) || bytes instanceof DataView)
    throw invalidArgType("buf", ["Buffer", "TypedArray"], bytes);
  const packed = asBuffer(bytes);
  if (packed.length % PAIR_BYTES !== 0) throw http2Error("INVALID_PACKED_SETTINGS_LENGTH");
  const settings = fromPairs(
    Array.from({ length: packed.length / PAIR_BYTES }, (_, at) => [
      packed.readUInt16BE(PAIR_BYTES * at),
      packed.readUInt32BE(PAIR_BYTES * at + 2),
    ]),
  );
  if (options?.validate) toPairs(settings);
  return settings;
}
