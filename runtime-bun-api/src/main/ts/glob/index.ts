import { invalidArgType } from "#core/errors/index";
import { validateString } from "#core/errors/validate";

type Scan = [pattern: string, root: string, options: string[]];

const host = import.meta.host as {
  compile(pattern: string): object;
  matches(glob: object, path: string): boolean;
  scanSync(...scan: Scan): string[];
  scan(...scan: Scan): Promise<string[]>;
};

function toScan(pattern: string, given: unknown): Scan {
  const options = typeof given === "string" ? { cwd: given } : (given ?? {});
  if (typeof options !== "object") throw invalidArgType("options", ["string", "Object"], given);
  const settings = options as Record<string, unknown>;
  const root = settings.cwd ?? ".";
  validateString(root, "options.cwd");
  const chosen = Object.entries({
    DOT: settings.dot,
    ABSOLUTE: settings.absolute,
    FOLLOW_LINKS: settings.followSymlinks,
    REFUSE_BROKEN_LINKS: settings.throwErrorOnBrokenSymlink,
    ONLY_FILES: settings.onlyFiles ?? true,
  });
  return [pattern, root || ".", chosen.filter(([, on]) => on).map(([name]) => name)];
}

async function* found(scan: Scan): AsyncGenerator<string> {
  yield* await host.scan(...scan);
}

export class Glob {
  readonly #pattern: string;
  readonly #compiled: object;

  constructor(pattern: unknown) {
    validateString(pattern, "pattern");
    this.#pattern = pattern;
    this.#compiled = host.compile(pattern);
  }

  match(path: unknown): boolean {
    validateString(path, "path");
    return host.matches(this.#compiled, path);
  }

  scan(options?: unknown): AsyncIterableIterator<string> {
    return found(toScan(this.#pattern, options));
  }

  scanSync(options?: unknown): IterableIterator<string> {
    return host.scanSync(...toScan(this.#pattern, options)).values();
  }
}
