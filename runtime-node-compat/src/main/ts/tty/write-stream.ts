import { validateInteger } from "#core/errors/validate";
import { env as variables } from "#core/io/env";
import { host as io } from "#core/io/host";
import { initializeAs } from "#node/events/callable";
import { streamClass } from "#node/stream/base";
import { host } from "./host";
import { Output } from "./output";

type Variables = Record<string, string | undefined>;
type Cursor = Record<
  "cursorTo" | "moveCursor" | "clearLine" | "clearScreenDown",
  (stream: object, ...args: unknown[]) => boolean
>;

const FORCED_DEPTHS: Record<string, number | undefined> = { "": 4, true: 4, 1: 4, 2: 8, 3: 24 };
const cursor = () => import.meta.load<Cursor>("#node/readline/cursor");

class WriteStreamShape extends Output {
  declare isTTY: boolean;
  declare columns: number | undefined;
  declare rows: number | undefined;

  _refreshSize(): void {
    const [columns, rows] = host.size(this.fd) ?? [];
    if (columns === this.columns && rows === this.rows) return;
    Object.assign(this, { columns, rows });
    this.emit("resize");
  }

  getWindowSize(): (number | undefined)[] {
    return [this.columns, this.rows];
  }

  getColorDepth(env: Variables = variables): number {
    if (env.FORCE_COLOR !== undefined) return FORCED_DEPTHS[env.FORCE_COLOR] ?? 1;
    if (env.NODE_DISABLE_COLORS || env.NO_COLOR || env.TERM === "dumb") return 1;
    if (env.TMUX || env.COLORTERM === "truecolor" || env.COLORTERM === "24bit") return 24;
    if (env.TERM?.includes("256")) return 8;
    return env.COLORTERM || /^(xterm|screen|vt\d|rxvt|linux|cygwin)|color|ansi/.test(env.TERM ?? "") ? 4 : 1;
  }

  hasColors(count: number | Variables = 16, env?: Variables): boolean {
    if (typeof count === "object") return 16 <= 2 ** this.getColorDepth(count);
    validateInteger(count, "count", 2);
    return count <= 2 ** this.getColorDepth(env);
  }

  cursorTo(...args: unknown[]): boolean {
    return cursor().cursorTo(this, ...args);
  }

  moveCursor(...args: unknown[]): boolean {
    return cursor().moveCursor(this, ...args);
  }

  clearLine(...args: unknown[]): boolean {
    return cursor().clearLine(this, ...args);
  }

  clearScreenDown(...args: unknown[]): boolean {
    return cursor().clearScreenDown(this, ...args);
  }
}

export const WriteStream = streamClass("WriteStream", WriteStreamShape, function (descriptor) {
  initializeAs(Output, this, descriptor);
  this.isTTY = io.isTerminal(descriptor);
  this._refreshSize();
});
