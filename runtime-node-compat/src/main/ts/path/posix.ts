import { defineLazy } from "#core/builtin/index";
import { validateString } from "#core/errors/validate";
import { collapse, namingFunctions, route, sharedLength, workingFolder } from "./common";

export function isAbsolute(path: string): boolean {
  validateString(path, "path");
  return path.startsWith("/");
}

export function resolve(...paths: string[]): string {
  let joined = "";
  for (let i = paths.length - 1; i >= -1 && !joined.startsWith("/"); i--) {
    const path = i < 0 ? workingFolder() : paths[i];
    if (typeof path !== "string") validateString(path, `paths[${i}]`);
    if (path !== "") joined = joined === "" ? path : `${path}/${joined}`;
  }
  return joined.startsWith("/") ? `/${collapse(joined, true)}` : collapse(joined, false) || ".";
}

export function normalize(path: string): string {
  const rooted = isAbsolute(path);
  const body = collapse(path, rooted);
  if (body === "" && rooted) return "/";
  return (rooted ? "/" : "") + (body || ".") + (path.endsWith("/") ? "/" : "");
}

export function join(...paths: string[]): string {
  let joined = "";
  for (let i = 0; i < paths.length; i++) {
    const path = paths[i];
    validateString(path, "path");
    if (path !== "") joined = joined === "" ? path : `${joined}/${path}`;
  }
  return normalize(joined);
}

export function relative(from: string, to: string): string {
  validateString(from, "from");
  validateString(to, "to");
  const start = resolve(from).split("/").filter(Boolean);
  const end = resolve(to).split("/").filter(Boolean);
  return route(start, end, sharedLength(start, end)).join("/");
}

const toNamespacedPath = (path: string) => path;

const naming = namingFunctions({
  separator: "/",
  slashed: path => path,
  rootLength: path => (path.startsWith("/") ? 1 : 0),
  driveLength: () => 0,
});

export const { dirname, basename, extname } = naming;

const posix = { resolve, normalize, isAbsolute, join, relative, toNamespacedPath, ...naming, sep: "/", delimiter: ":" };
defineLazy(posix, "win32", (): unknown => import.meta.load<typeof import("./win32")>("./win32").default);
Object.assign(posix, { posix, _makeLong: toNamespacedPath });

export default posix;
