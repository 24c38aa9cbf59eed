import { host as io } from "#core/io/host";

type Logger = (...values: unknown[]) => void;

function isWanted(section: string): boolean {
  return (io.variable("NODE_DEBUG") ?? "").split(",").some(pattern => {
    const source = pattern
      .trim()
      .replace(/[^\w*]/g, "\\$&")
      .replaceAll("*", ".*");
    return source !== "" && new RegExp(`^${source}$`, "i").test(section);
  });
}

function print(section: string, values: unknown[]): void {
  const { format } = import.meta.load<typeof import("#core/inspect/node/format")>("#core/inspect/node/format");
  const { process } = import.meta.load<typeof import("#node/process/index")>("#node/process/index");
  io.print(2, `${section.toUpperCase()} ${process.pid}: ${format(...values)}\n`);
}

/** `onFirstUse` is given a logger that skips the set-up. */
export function debuglog(section: string, onFirstUse?: (logger: Logger) => void): Logger {
  const enabled = isWanted(section);
  const withFlag = (logger: Logger) =>
    Object.defineProperty(logger, "enabled", { get: () => enabled, enumerable: true, configurable: true });
  const log = withFlag((...values) => enabled && print(section, values));
  let isUsed = false;
  return withFlag((...values) => {
    if (!isUsed && typeof onFirstUse === "function") onFirstUse(log);
    isUsed = true;
    log(...values);
  });
}

export { debuglog as debug };
