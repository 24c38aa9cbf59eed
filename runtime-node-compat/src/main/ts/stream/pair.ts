import { nextTick } from "#core/loop/microtasks";
import { Duplex } from "./duplex";
import type { Callback, DuplexOptions } from "./types";

/** Two streams, each of which reads what is written to the other. */
export function duplexPair(options?: DuplexOptions): [Duplex, Duplex] {
  const sides: [Duplex, Duplex] = [new Duplex(options), new Duplex(options)];
  const unreadWrites: (Callback | undefined)[] = [];
  for (const [index, side] of sides.entries()) {
    const other = sides[1 - index];
    side._read = () => {
      const callback = unreadWrites[index];
      unreadWrites[index] = undefined;
      callback?.();
    };
    side._write = (chunk, _encoding, callback) => {
      if (!side.writableObjectMode && (chunk as Uint8Array).length === 0) return nextTick(callback);
      unreadWrites[1 - index] = callback;
      other.push(chunk);
    };
    side._final = callback => {
      other.once("end", callback);
      other.push(null);
    };
    side._destroy = (error, callback) => {
      if (error) nextTick(() => other.destroy());
      else if (!other.destroyed) other.push(null);
      callback(error);
    };
  }
  return sides;
}
