// fs.glob
import { invalidArgType } from "#core/errors/index";
import { validateObject, validateString } from "#core/errors/validate";
import { ANY_FOLDERS, compileGlob, globMatcher, type Segment } from "#node/path/glob";
import { basename, dirname, join, resolve } from "#node/path/posix";
import { toPath } from "./arguments";
import { constants } from "./constants";
import { host } from "./host";
import { type Dirent, toDirent } from "./stats";
import { type Steps, step, type Task, task } from "./task";

const { S_IFMT, S_IFDIR, S_IFLNK } = constants;

/** What cannot be read matches nothing. */
function* attempt<Result>(work: Task<Result>): Steps<Result | undefined> {
  try {
    return yield* step(work);
  } catch {
    return undefined;
  }
}

function toPatterns(patterns: unknown, name: string): string[] {
  if (!Array.isArray(patterns)) {
    validateString(patterns, name);
    return [patterns];
  }
  for (const [index, pattern] of patterns.entries()) validateString(pattern, `${name}[${index}]`);
  return patterns;
}

class Search {
  readonly #found = new Map<string, number>();
  readonly #listings = new Map<string, [names: string[], kinds: number[]]>();
  readonly #root: string;
  readonly #withFileTypes: boolean;
  readonly #isExcluded: (path: string, kind: number) => unknown;

  constructor({ cwd, exclude = [], withFileTypes }: Record<string, unknown>) {
    this.#root = resolve(toPath(cwd ?? ".", "options.cwd"));
    this.#withFileTypes = Boolean(withFileTypes);
    if (typeof exclude === "function") {
      this.#isExcluded = (path, kind) => exclude(this.#describe(path, kind));
    } else {
      if (!Array.isArray(exclude)) throw invalidArgType("options.exclude", ["string[]", "function"], exclude);
      const matchers = toPatterns(exclude, "options.exclude").map(globMatcher);
      this.#isExcluded = path => matchers.some(matches => matches(path) || matches(resolve(this.#root, path)));
    }
  }

  *run(patterns: string[]): Steps<(string | Dirent)[]> {
    for (const segments of patterns.flatMap(compileGlob)) {
      if (segments[0] !== "") yield* this.#match(".", S_IFDIR, segments);
      else if (segments.length > 1) yield* this.#match("/", S_IFDIR, segments.slice(1));
    }
    return Array.from(this.#found, ([path, kind]) => this.#describe(path, kind));
  }

  #describe(path: string, kind: number): string | Dirent {
    const absolute = resolve(this.#root, path);
    return this.#withFileTypes ? toDirent(basename(absolute), kind, dirname(absolute)) : path;
  }

  *#kindOf(path: string, followLinks: boolean): Steps<number | undefined> {
    const fields = yield* attempt(task(host.stat, [resolve(this.#root, path), followLinks, false, true]));
    return fields && Number(fields[1]) & S_IFMT;
  }

  *#list(folder: string): Steps<[names: string[], kinds: number[]]> {
    const work = task(host.list, [resolve(this.#root, folder), false, "scandir"]);
    const listing = this.#listings.get(folder) ?? (yield* attempt(work)) ?? [[], []];
    this.#listings.set(folder, listing);
    return listing;
  }

  *#enter(path: string, kind: number | undefined, segments: Segment[]): Steps<void> {
    if (kind !== undefined && !this.#isExcluded(path, kind)) yield* this.#match(path, kind, segments);
  }

  /** Finds what the remaining segments match below a path that exists. */
  *#match(path: string, kind: number, segments: Segment[]): Steps<void> {
    const [segment, ...rest] = segments;
    if (segment === undefined) {
      this.#found.set(path, kind);
      return;
    }
    if ((kind === S_IFLNK ? yield* this.#kindOf(path, true) : kind) !== S_IFDIR) return;
    if (typeof segment === "string") {
      const next = join(path, segment);
      yield* this.#enter(next, yield* this.#kindOf(next, false), rest);
      return;
    }
    if (segment === ANY_FOLDERS) yield* this.#match(path, kind, rest);
    const [names, kinds] = yield* this.#list(path);
    for (const [index, name] of names.entries()) {
      if (segment !== ANY_FOLDERS) {
        if (segment.test(name)) yield* this.#enter(join(path, name), kinds[index], rest);
      } else if (!name.startsWith(".") && (kinds[index] === S_IFDIR || rest.length === 0)) {
        // `**` does not pass through links, which could form a loop.
        yield* this.#enter(join(path, name), kinds[index], kinds[index] === S_IFDIR ? segments : rest);
      }
    }
  }
}

export function glob(patterns: unknown, options: unknown = {}): Steps<(string | Dirent)[]> {
  validateObject(options, "options");
  return new Search(options).run(toPatterns(patterns, "patterns"));
}
