// ALPN's list of protocols: an array of names, or bytes in which each name follows its length.
import { codedError } from "#core/errors/index";
import { asBuffer, Buffer } from "#node/buffer/buffer";

const LONGEST_NAME = 255;

export function convertALPNProtocols(protocols: unknown, target: { ALPNProtocols?: unknown }): void {
  if (ArrayBuffer.isView(protocols)) target.ALPNProtocols = Buffer.from(asBuffer(protocols));
  if (!Array.isArray(protocols)) return;
  const parts = protocols.flatMap((name, index) => {
    const bytes = Buffer.from(name);
    if (bytes.length <= LONGEST_NAME) return [Uint8Array.of(bytes.length), bytes];
    const message = `The byte length of the protocol at index ${index} exceeds the maximum length. It must be <= ${LONGEST_NAME}. Received ${bytes.length}`;
    throw codedError(RangeError, "ERR_OUT_OF_RANGE", message);
  });
  target.ALPNProtocols = Buffer.concat(parts);
}

/** One character stands for one byte, as the JDK wants it. */
export function protocolNames(protocols: unknown): string[] {
  const converted: { ALPNProtocols?: Buffer } = {};
  convertALPNProtocols(protocols, converted);
  const wire = converted.ALPNProtocols?.toString("latin1") ?? "";
  const names: string[] = [];
  for (let at = 0; at < wire.length; at += 1 + wire.charCodeAt(at))
    names.push(wire.slice(at + 1, at + 1 + wire.charCodeAt(at)));
  return names.filter(Boolean);
}
