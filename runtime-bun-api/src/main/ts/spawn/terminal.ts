import { validateInteger, validateObject } from "#core/errors/validate";
import { nextTick } from "#core/loop/microtasks";
import { type Conduit, host, type RawMode } from "#core/spawn/host";
import { toBytes } from "#core/web/bytes";
import { asBuffer } from "#node/buffer/buffer";

export interface TerminalOptions {
  cols?: number;
  rows?: number;
  data?(terminal: Terminal, bytes: Uint8Array): void;
  exit?(terminal: Terminal, status: number, signal: string | null): void;
  drain?(terminal: Terminal): void;
}

/** One child's use of a terminal. */
export interface Lease {
  terminal: Terminal;
  device: string;
  /** The child has ended. */
  release(): void;
  /** The child did not start. */
  cancel(): void;
}

const LARGEST_SIZE = 0xffff;
const FLAG_NAMES = ["inputFlags", "outputFlags", "controlFlags", "localFlags"];

/** A terminal that is made from options serves one child, and its output ends when that child's does. */
export let lease: (given: Terminal | TerminalOptions) => Lease;

const sizeOr = (size: unknown, fallback: number) =>
  typeof size === "number" && size >= 1 && size <= LARGEST_SIZE ? size : fallback;

export class Terminal {
  readonly #options: TerminalOptions;
  readonly #master: number;
  readonly #device: string;
  readonly #conduit: Conduit;
  #slave: number | undefined;
  #rawMode: RawMode | undefined;
  #closed = false;
  #ended = false;

  static {
    lease = given => {
      const terminal = given instanceof Terminal ? given : new Terminal(given);
      terminal.#checkOpen();
      return {
        terminal,
        device: terminal.#device,
        release() {
          if (terminal !== given) terminal.#closeSlave();
          host.readAvailable(terminal.#conduit);
        },
        cancel: () => terminal !== given && terminal.close(),
      };
    };
    for (const [kind, name] of FLAG_NAMES.entries()) {
      Object.defineProperty(Terminal.prototype, name, {
        configurable: true,
        get(this: Terminal) {
          return this.#closed ? 0 : host.terminalFlags(this.#master, kind);
        },
        set(this: Terminal, flags: number) {
          if (!this.#closed) host.setTerminalFlags(this.#master, kind, flags);
        },
      });
    }
  }

  constructor(options: TerminalOptions) {
    validateObject(options as unknown, "options");
    this.#options = { ...options };
    const { master, slave, device } = host.openTerminal();
    this.#master = master;
    this.#slave = slave;
    this.#device = device;
    this.#conduit = host.openConduit(master, false, (event, bytes) => {
      if (event === "data") this.#options.data?.(this, asBuffer(bytes));
      else if (event === "drain") this.#options.drain?.(this);
      else this.#end();
    });
    this.resize(sizeOr(options.cols, 80) | 0, sizeOr(options.rows, 24) | 0);
    host.setReading(this.#conduit, true);
  }

  #checkOpen(): void {
    if (this.#closed) throw new Error("Terminal is closed");
  }

  #closeSlave(): void {
    if (this.#slave !== undefined) host.closeDescriptor(this.#slave);
    this.#slave = undefined;
  }

  #end(): void {
    if (!this.#ended) nextTick(() => this.#options.exit?.(this, 0, null));
    this.#ended = true;
  }

  get closed(): boolean {
    return this.#closed;
  }

  write(data: unknown): number {
    this.#checkOpen();
    const bytes = toBytes(data, "data");
    if (!this.#ended) host.write(this.#conduit, bytes);
    return bytes.length;
  }

  resize(cols: number, rows: number): void {
    this.#checkOpen();
    validateInteger(cols, "cols", 1, LARGEST_SIZE);
    validateInteger(rows, "rows", 1, LARGEST_SIZE);
    host.resizeTerminal(this.#master, cols, rows);
  }

  setRawMode(enabled: unknown): void {
    this.#checkOpen();
    if (!enabled && this.#rawMode) host.leaveRawMode(this.#rawMode);
    this.#rawMode = enabled ? (this.#rawMode ?? host.enterRawMode(this.#master)) : undefined;
  }

  ref(): void {
    host.reference(this.#conduit, true);
  }

  unref(): void {
    host.reference(this.#conduit, false);
  }

  close(): void {
    this.#closed = true;
    this.#closeSlave();
    host.close(this.#conduit);
    this.#end();
  }

  async [Symbol.asyncDispose](): Promise<void> {
    this.close();
  }
}
