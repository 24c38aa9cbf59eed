import { codedError, invalidArgType, invalidArgValue } from "#core/errors/index";
import { validateString } from "#core/errors/validate";
import { host as io } from "#core/io/host";
import { host } from "#core/web/url/host";
import { isUrl, URL } from "#core/web/url/url";

interface PathOptions {
  windows?: boolean;
}

export function toFileUrl(path: unknown): URL {
  const url = typeof path === "string" ? new URL(path) : path;
  if (!isUrl(url)) throw invalidArgType("path", ["string", "URL"], path);
  if (url.protocol !== "file:") throw codedError(TypeError, "ERR_INVALID_URL_SCHEME", "The URL must be of scheme file");
  return url;
}

function invalidPath(problem: string, input: URL): Error {
  return codedError(TypeError, "ERR_INVALID_FILE_URL_PATH", `File URL path ${problem}`, { input });
}

export function fileURLToPath(path: unknown, options?: PathOptions): string {
  const url = toFileUrl(path);
  if (options?.windows) return toWindowsPath(url);
  if (url.hostname !== "")
    throw codedError(TypeError, "ERR_INVALID_FILE_URL_HOST", 'File URL host must be "localhost" or empty on linux');
  if (/%2f/i.test(url.pathname)) throw invalidPath("must not include encoded / characters", url);
  return decodeURIComponent(url.pathname);
}

function toWindowsPath(url: URL): string {
  if (/%2f|%5c/i.test(url.pathname)) throw invalidPath("must not include encoded \\ or / characters", url);
  const path = decodeURIComponent(url.pathname).replaceAll("/", "\\");
  if (url.hostname !== "") return `\\\\${host.domainToUnicode(url.hostname)}${path}`;
  if (!/^\\[a-z]:/i.test(path)) throw invalidPath("must be absolute", url);
  return path.slice(1);
}

export function pathToFileURL(path: string, options?: PathOptions): URL {
  validateString(path, "path");
  const url = new URL("file:///");
  let slashed = options?.windows
    ? path.replaceAll("\\", "/").replace(/^\/\/\?\/(UNC\/)?/, (_, unc) => (unc ? "//" : ""))
    : path;
  if (options?.windows && slashed.startsWith("//")) {
    const serverEnd = slashed.indexOf("/", 2);
    if (serverEnd <= 2)
      throw invalidArgValue("path", path, serverEnd < 0 ? "Missing UNC resource path" : "Empty UNC servername");
    url.hostname = slashed.slice(2, serverEnd);
    slashed = slashed.slice(serverEnd);
  } else if (!slashed.startsWith("/") && !(options?.windows && /^[a-z]:/i.test(slashed))) {
    slashed = path === "" ? io.workingFolder() : `${io.workingFolder()}/${slashed}`;
  }
  // The setter would drop these, or take them for syntax.
  const escaped = slashed.replace(
    /[%\\\t\n\r[\]|~]/g,
    character => `%${character.charCodeAt(0).toString(16).toUpperCase().padStart(2, "0")}`,
  );
  url.pathname = escaped.replace(/\/{2,}/g, "/");
  if (!slashed.endsWith("/") && url.pathname.endsWith("/")) url.pathname = url.pathname.slice(0, -1);
  return url;
}
