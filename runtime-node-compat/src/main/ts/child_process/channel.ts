import { invalidArgType, missingArgs } from "#core/errors/index";
import { nextTick } from "#core/loop/microtasks";
import { type Conduit, host } from "#core/spawn/host";

export type Serialization = "json" | "advanced";
export type Sent = (error: Error | null) => void;

export const DESCRIPTOR_VARIABLE = "NODE_CHANNEL_FD";
export const SERIALIZATION_VARIABLE = "NODE_CHANNEL_SERIALIZATION_MODE";
/** With more than this unsent, `send` asks its caller to wait. */
const HIGH_WATER_MARK = 128 * 1024;

const clones = () => import.meta.load<typeof import("./clone-text")>("./clone-text");

/** A child's environment, with what tells it of its channel. */
export function channelVariables(env: string[], descriptor: number, serialization: Serialization): string[] {
  const others = env.filter(pair => !pair.startsWith("NODE_CHANNEL_"));
  return [...others, `${DESCRIPTOR_VARIABLE}=${descriptor}`, `${SERIALIZATION_VARIABLE}=${serialization}`];
}

export function checkMessage(message: unknown): void {
  if (message === undefined) throw missingArgs("message");
  if (!["string", "object", "number", "boolean"].includes(typeof message))
    throw invalidArgType("message", ["string", "object", "number", "boolean"], message);
}

/** Messages between a parent and its child, one on each line. In JSON, the other side can be Node or Bun. */
export class Channel {
  /** False from the moment that either side disconnects. */
  connected = true;
  readonly #conduit: Conduit;
  readonly #isJson: boolean;
  readonly #onClose: () => void;
  #waiting: Sent[] = [];
  #hasUnsent = false;
  #closed = false;

  constructor(descriptor: number, mode: Serialization, onMessage: (message: unknown) => void, onClose: () => void) {
    this.#isJson = mode === "json";
    this.#onClose = onClose;
    this.#conduit = host.openConduit(descriptor, true, (event, value) => {
      if (event === "drain") this.#drained(value ?? null);
      else if (event === "end") this.#close();
      else if (event === "line") this.#receive(value, onMessage);
    });
    host.setReading(this.#conduit, true);
  }

  #receive(line: string, onMessage: (message: unknown) => void): void {
    let message: unknown;
    try {
      message = this.#isJson ? JSON.parse(line) : clones().parse(line);
    } catch (cause) {
      this.#close();
      throw new Error("The other process sent something that is not a message in this channel's format", { cause });
    }
    onMessage(message);
  }

  /** A copy of the passenger descriptor travels with the message. Returns whether there is room for more. */
  send(message: unknown, sent: Sent, passenger?: number): boolean {
    const line = `${this.#isJson ? JSON.stringify(message) : clones().stringify(message)}\n`;
    let unsent: number;
    try {
      unsent = host.write(this.#conduit, line, passenger);
    } catch (failure) {
      nextTick(sent, failure as Error);
      return false;
    }
    this.#hasUnsent = unsent > 0;
    if (this.#hasUnsent) this.#waiting.push(sent);
    else nextTick(sent, null);
    return unsent < HIGH_WATER_MARK;
  }

  takePassenger(): number | undefined {
    return host.takePassenger(this.#conduit);
  }

  /** What has been sent still arrives. */
  disconnect(): void {
    this.connected = false;
    if (!this.#hasUnsent) nextTick(() => this.#close());
  }

  /** Delivers at once the messages that have arrived. */
  flushIncoming(): void {
    host.readAvailable(this.#conduit);
  }

  setReferenced(referenced: boolean): void {
    host.reference(this.#conduit, referenced);
  }

  #drained(failure: Error | null): void {
    this.#hasUnsent = false;
    for (const sent of this.#waiting.splice(0)) nextTick(sent, failure);
    if (!this.connected) this.#close();
  }

  #close(): void {
    if (this.#closed) return;
    this.#closed = true;
    this.connected = false;
    host.close(this.#conduit);
    const lost = () => Object.assign(new Error("write EPIPE"), { errno: -32, code: "EPIPE", syscall: "write" });
    for (const sent of this.#waiting.splice(0)) nextTick(sent, lost());
    this.#onClose();
  }
}
