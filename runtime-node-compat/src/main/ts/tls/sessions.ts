// The JDK cannot write out a session. So what a program holds is a name for one, which is good in this runtime only.
import type { Resumption } from "#core/net/tls/host";
import { asBuffer, Buffer } from "#node/buffer/buffer";

const MOST_SESSIONS = 256;
const sessions = new Map<string, Resumption>();

export function nameSession(resumption: Resumption): Buffer {
  const name = import.meta.load<{ crypto: { randomUUID(): string } }>("#core/web/crypto/index").crypto.randomUUID();
  if (sessions.size === MOST_SESSIONS) sessions.delete(sessions.keys().next().value as string);
  sessions.set(name, resumption);
  return Buffer.from(name);
}

export function findSession(name: unknown): Resumption | undefined {
  return sessions.get(ArrayBuffer.isView(name) ? asBuffer(name).toString() : `${name}`);
}
