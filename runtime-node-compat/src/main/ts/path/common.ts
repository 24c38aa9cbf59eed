// What POSIX and Windows paths do alike, given how each finds its root and its separators.
import { validateObject, validateString } from "#core/errors/validate";

export interface ParsedPath {
  root: string;
  dir: string;
  base: string;
  ext: string;
  name: string;
}

interface Syntax {
  separator: string;
  /** The same path, of the same length, with every separator a slash. */
  slashed(path: string): string;
  rootLength(path: string): number;
  /** The length of a drive's name, which is no part of a base name. */
  driveLength(path: string): number;
}

let process: { cwd(): string } | undefined;

/** Asks `process.cwd`, which test tools replace. */
export function workingFolder(): string {
  process ??= import.meta.load<{ default: { cwd(): string } }>("#node/process/index").default;
  return process.cwd();
}

/** Drops empty and dot segments, and any slash at either end. A rooted path cannot climb above its start. */
export function collapse(path: string, rooted: boolean): string {
  if (!path.includes("/.") && !path.includes("//") && !path.startsWith(".")) {
    return path.slice(path.startsWith("/") ? 1 : 0, path.endsWith("/") ? -1 : path.length);
  }
  const kept: string[] = [];
  const segments = path.split("/");
  for (let i = 0; i < segments.length; i++) {
    const segment = segments[i];
    if (segment === "" || segment === ".") continue;
    if (segment !== "..") kept.push(segment);
    else if (kept.length > 0 && kept[kept.length - 1] !== "..") kept.pop();
    else if (!rooted) kept.push(segment);
  }
  return kept.join("/");
}

/** The segments that lead from one list of names to another, of which the first `shared` are the same. */
export function route(from: string[], to: string[], shared: number): string[] {
  return [...from.slice(shared).fill(".."), ...to.slice(shared)];
}

export function sharedLength(left: string[], right: string[]): number {
  let count = 0;
  while (count < left.length && left[count] === right[count]) count++;
  return count;
}

function extensionOf(base: string): string {
  const dot = base.lastIndexOf(".");
  return dot <= 0 || base === ".." ? "" : base.slice(dot);
}

function endOfName(slashed: string, floor: number): number {
  let end = slashed.length;
  while (end > floor && slashed[end - 1] === "/") end--;
  return end;
}

export function namingFunctions({ separator, slashed, rootLength, driveLength }: Syntax) {
  function lastName(path: string, floor: number): string {
    const text = slashed(path);
    const end = endOfName(text, floor);
    return text.slice(Math.max(text.lastIndexOf("/", end - 1) + 1, floor), end);
  }

  /** The index of the separator before the last name, or -1 if only the root is before it. */
  function lastSeparator(path: string, root: number): number {
    const text = slashed(path);
    const at = text.lastIndexOf("/", endOfName(text, root) - 1);
    return at < root ? -1 : at;
  }

  return {
    dirname(path: string): string {
      validateString(path, "path");
      const root = rootLength(path);
      const at = lastSeparator(path, root);
      if (at === 1 && separator === "/" && root === 1) return "//";
      return path.slice(0, at < 0 ? root : at) || ".";
    },

    basename(path: string, suffix?: string): string {
      if (suffix !== undefined) validateString(suffix, "suffix");
      validateString(path, "path");
      if (suffix === path) return "";
      const base = lastName(path, driveLength(path));
      return suffix && base !== suffix && base.endsWith(suffix) ? base.slice(0, -suffix.length) : base;
    },

    extname(path: string): string {
      validateString(path, "path");
      return extensionOf(lastName(path, driveLength(path)));
    },

    format(parts: Partial<ParsedPath>): string {
      validateObject(parts as unknown, "pathObject");
      const { root, dir, base, name, ext } = parts;
      const folder = dir || root;
      const file = base || `${name || ""}${ext && ext[0] !== "." ? "." : ""}${ext || ""}`;
      if (!folder) return file;
      return folder === root ? folder + file : folder + separator + file;
    },

    parse(path: string): ParsedPath {
      validateString(path, "path");
      const root = path.slice(0, rootLength(path));
      const at = lastSeparator(path, root.length);
      const base = lastName(path, root.length);
      const ext = extensionOf(base);
      return { root, dir: at < 0 ? root : path.slice(0, at), base, ext, name: base.slice(0, base.length - ext.length) };
    },

    matchesGlob(path: string, pattern: string): boolean {
      validateString(path, "path");
      validateString(pattern, "pattern");
      return import.meta.load<typeof import("./glob")>("./glob").globMatcher(pattern)(slashed(path));
    },
  };
}
