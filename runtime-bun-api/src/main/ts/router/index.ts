// Routes named after the files of a folder, as in the `pages` folder of Next.js.
import { Glob } from "#bun/glob/index";
import { validateObject, validateOneOf, validateString } from "#core/errors/validate";
import { URLSearchParams } from "#core/web/url/search-params";
import { resolve } from "#node/path/posix";

const EXTENSIONS = ["tsx", "jsx", "ts", "mjs", "cjs", "js"];
const KINDS = ["exact", "dynamic", "catch-all", "optional-catch-all"] as const;
const PARAMETER = /^\[(?:\[\.\.\.(.+)\]|\.\.\.(.+)|(.+))\]$/;

/** `rank` is an index of `KINDS`, and `text` is the segment itself or its parameter's name. */
interface Segment {
  rank: number;
  text: string;
}

interface Route {
  name: string;
  file: string;
  segments: Segment[];
}

function toSegment(text: string): Segment {
  const [, optional, rest, one] = PARAMETER.exec(text) ?? [];
  return { rank: optional ? 3 : rest ? 2 : one ? 1 : 0, text: optional ?? rest ?? one ?? text };
}

/** The route that is more exact at the first difference comes first. */
function byPrecedence(left: Route, right: Route): number {
  const order = left.segments.map(({ rank }, at) => rank - (right.segments[at]?.rank ?? -1)).find(Boolean);
  return order ?? left.segments.length - right.segments.length;
}

function parametersOf({ segments }: Route, names: string[]): Record<string, string> | undefined {
  const found: [string, string][] = [];
  for (const [at, { rank, text }] of segments.entries()) {
    if (at === names.length) return rank === 3 ? Object.fromEntries(found) : undefined;
    if (rank > 1) return Object.fromEntries([...found, [text, names.slice(at).join("/")]]);
    if (rank === 1) found.push([text, names[at]]);
    else if (text !== names[at]) return undefined;
  }
  return segments.length === names.length ? Object.fromEntries(found) : undefined;
}

function queryOf(search: string): Record<string, string | string[]> {
  const pairs = new URLSearchParams(search);
  const values = (key: string) => (pairs.getAll(key).length > 1 ? pairs.getAll(key) : pairs.getAll(key)[0]);
  return Object.fromEntries(Array.from(pairs, ([key]) => [key, values(key)]));
}

export class FileSystemRouter {
  readonly #folder: string;
  readonly #extensions: string[];
  #routes: Route[] = [];
  readonly style = "nextjs";
  readonly origin: string | null;
  readonly assetPrefix: string | null;

  constructor(options: unknown) {
    validateObject(options, "options");
    const { style, dir, origin, assetPrefix, fileExtensions = EXTENSIONS } = options;
    validateOneOf(style, "options.style", ["nextjs"]);
    validateString(dir, "options.dir");
    this.#folder = resolve(dir);
    this.#extensions = Array.from(fileExtensions as string[], extension => extension.replace(/^\./, ""));
    this.origin = origin ? `${origin}` : null;
    this.assetPrefix = assetPrefix ? `${assetPrefix}` : null;
    this.reload();
  }

  get routes(): Record<string, string> {
    return Object.fromEntries(this.#routes.map(({ name, file }) => [name, `${this.#folder}/${file}`]));
  }

  reload(): this {
    const files = [...new Glob("**").scanSync({ cwd: this.#folder, followSymlinks: true })].sort();
    const byName = new Map<string, Route>();
    for (const extension of this.#extensions) {
      for (const file of files.filter(path => path.endsWith(`.${extension}`) && !/(?:^|\/)node_modules\//.test(path))) {
        const name = `/${file.slice(0, -extension.length - 1)}`.replace(/\/index$/, "") || "/";
        if (!byName.has(name))
          byName.set(name, { name, file, segments: name.split("/").filter(Boolean).map(toSegment) });
      }
    }
    this.#routes = [...byName.values()].sort(byPrecedence);
    return this;
  }

  match(input: string | { url: string }): object | null {
    const target = (typeof input === "string" ? input : input.url).replace(/^https?:\/\/[^/?]*|#.*/g, "") || "/";
    const [path, search = ""] = target.split(/\?(.*)/s);
    const names = path.split("/").filter(Boolean).map(decodeURIComponent);
    if (names.at(-1) === "index") names.pop();
    for (const route of path.startsWith("/") ? this.#routes : []) {
      const params = parametersOf(route, names);
      if (!params) continue;
      const prefix = [this.origin, this.assetPrefix].flatMap(part => part?.replace(/^\/|\/$/g, "") || []);
      const src = this.origin ? [...prefix, route.file].join("/") : route.file;
      return {
        filePath: `${this.#folder}/${route.file}`,
        kind: KINDS[Math.max(0, ...route.segments.map(({ rank }) => rank))],
        name: route.name,
        params,
        pathname: decodeURIComponent(path) + target.slice(path.length),
        query: { ...params, ...queryOf(search), ...params },
        scriptSrc: src,
        src,
      };
    }
    return null;
  }
}
