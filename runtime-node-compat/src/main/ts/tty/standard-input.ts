import { ReadStream } from "./read-stream";

export const stdin = new ReadStream(0);
// Programs test for this method to learn whether their input is a terminal.
if (!stdin.isTTY) Object.defineProperty(stdin, "setRawMode", { value: undefined, writable: true, configurable: true });

export function openStdin() {
  return stdin.resume();
}
