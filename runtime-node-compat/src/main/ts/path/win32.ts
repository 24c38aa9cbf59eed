import { validateString } from "#core/errors/validate";
import { collapse, namingFunctions, route, sharedLength, workingFolder } from "./common";
import posix from "./posix";

const DRIVE = /^[a-z]:/i;
const SHARE = /^\/\/([^/]+)\/+([^/]+)/;
const RESERVED_DEVICE = /^(?:con|prn|aux|nul|(?:com|lpt)[1-9¹²³]):/i;

const slashed = (path: string) => path.replaceAll("\\", "/");
const backslashed = (path: string) => path.replaceAll("/", "\\");

/** A path taken apart, with slashes. The device is a drive, a share, a namespace such as `//?`, or empty. */
interface Parts {
  device: string;
  rooted: boolean;
  rest: string;
}

function split(path: string): Parts {
  const text = slashed(path);
  const share = SHARE.exec(text);
  if (share?.[1] === "." || share?.[1] === "?") return { device: text.slice(0, 3), rooted: true, rest: text.slice(3) };
  if (share) return { device: `//${share[1]}/${share[2]}`, rooted: true, rest: text.slice(share[0].length) };
  const device = DRIVE.exec(text)?.[0] ?? "";
  return { device, rooted: text[device.length] === "/", rest: text.slice(device.length) };
}

function rootLength(path: string): number {
  const text = slashed(path);
  const length = (SHARE.exec(text) ?? DRIVE.exec(text))?.[0].length ?? 0;
  return text[length] === "/" ? length + 1 : length;
}

function isAbsolute(path: string): boolean {
  validateString(path, "path");
  return split(path).rooted;
}

function resolve(...paths: string[]): string {
  const found: Parts = { device: "", rooted: false, rest: "" };
  for (let i = paths.length - 1; i >= -1 && !(found.rooted && found.device); i--) {
    const path = i < 0 ? workingFolder() : paths[i];
    validateString(path, `paths[${i}]`);
    const { device, rooted, rest } = split(path);
    if (device && found.device && device.toLowerCase() !== found.device.toLowerCase()) continue;
    found.device ||= device;
    if (!found.rooted) Object.assign(found, { rooted, rest: `${rest}/${found.rest}` });
  }
  return backslashed(found.device + (found.rooted ? "/" : "") + collapse(found.rest, found.rooted)) || ".";
}

function normalize(path: string): string {
  validateString(path, "path");
  const reserved = RESERVED_DEVICE.exec(path)?.[0];
  const { device, rooted, rest } = reserved
    ? { device: `./${reserved}`, rooted: false, rest: slashed(path.slice(reserved.length)) }
    : split(path);
  let body = collapse(rest, rooted) || (rooted ? "" : ".");
  if (body !== "" && rest.endsWith("/")) body += "/";
  // Collapsing must not turn a relative path into one that Windows reads as having a drive.
  if (!rooted && !device && (DRIVE.test(body) || /:(\/|$)/.test(rest))) body = `./${body}`;
  return backslashed(device + (rooted ? "/" : "") + body);
}

function join(...paths: string[]): string {
  for (const path of paths) validateString(path, "path");
  const parts = paths.filter(Boolean).map(slashed);
  const joined = parts.join("/");
  // Collapsing could drop a device's name, and so give a path that looks harmless.
  if (joined.split("/").some(name => RESERVED_DEVICE.test(name))) return backslashed(joined);
  // Only a first part that names a server makes the result a share.
  return normalize(/^\/\/[^/]/.test(parts[0] ?? "") ? joined : joined.replace(/^\/+/, "/"));
}

function relative(from: string, to: string): string {
  validateString(from, "from");
  validateString(to, "to");
  const names = (path: string) => path.split("\\").filter(Boolean);
  const [start, end] = [resolve(from), resolve(to)];
  const shared = sharedLength(names(start.toLowerCase()), names(end.toLowerCase()));
  if (shared === 0 && (split(start).device || split(end).device)) return end;
  return route(names(start), names(end), shared).join("\\");
}

function toNamespacedPath(path: string): string {
  if (typeof path !== "string" || path === "") return path;
  const resolved = resolve(path);
  if (/^\\\\[^?.]/.test(resolved)) return `\\\\?\\UNC\\${resolved.slice(2)}`;
  if (/^[a-z]:\\/i.test(resolved)) return `\\\\?\\${resolved}`;
  return resolved.length <= 2 ? path : resolved;
}

const win32 = {
  resolve,
  normalize,
  isAbsolute,
  join,
  relative,
  toNamespacedPath,
  ...namingFunctions({ separator: "\\", slashed, rootLength, driveLength: path => (DRIVE.test(path) ? 2 : 0) }),
  sep: "\\",
  delimiter: ";",
};
Object.assign(win32, { win32, posix, _makeLong: toNamespacedPath });

export default win32;
