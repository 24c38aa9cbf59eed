// Reference resolution as `url.resolve` does it: RFC 3986, with older habits for unusual protocols.
import { isSlashed, type Parts } from "./legacy-parts";

function removeDots(path: string, rooted: boolean): string {
  const segments = path.split("/");
  const kept: string[] = [];
  for (const segment of path.startsWith("/") ? segments.slice(1) : segments) {
    if (segment !== "..") {
      if (segment !== ".") kept.push(segment);
    } else if (kept.length > 0 && kept.at(-1) !== "..") kept.pop();
    else if (!rooted) kept.push(segment);
  }
  if (/^\.\.?$/.test(segments.at(-1) ?? "")) kept.push("");
  return (rooted ? "/" : "") + kept.join("/");
}

function merge(base: string, reference: string): string {
  return base.slice(0, base.lastIndexOf("/") + 1) + reference;
}

function serverOf({ auth, host, hostname, port }: Parts): Partial<Parts> {
  return { auth, host, hostname, port };
}

function switchProtocol(base: Parts, reference: Parts): Parts {
  if (!isSlashed(reference.protocol)) return reference;
  const result = { ...reference, slashes: base.slashes || reference.slashes };
  if (!reference.host && reference.protocol !== "file:") {
    const [host = "", ...segments] = (reference.pathname ?? "").replace(/^\/+/, "").split("/");
    Object.assign(result, { host, hostname: host, pathname: `/${segments.join("/")}` });
  }
  return result;
}

/** In `mailto:a@b/c` and its like, what was parsed as the host is really the path's first segment. */
function resolveHostless(base: Parts, reference: Parts, result: Parts): Parts {
  const pathOf = ({ auth, host, pathname }: Parts) => (auth ? `${auth}@` : "") + (host ?? "") + (pathname ?? "");
  const relative = pathOf(reference);
  if (relative === "") return result;
  const hasRoot = reference.protocol !== null || relative.startsWith("/");
  const merged = hasRoot ? relative : merge(pathOf(base), relative);
  const path = removeDots(merged, true).slice(merged.startsWith("/") ? 0 : 1);
  const [first, ...rest] = path.split("/");
  const at = first.indexOf("@");
  const host = first.slice(at + 1);
  return {
    ...result,
    auth: at > 0 ? first.slice(0, at) : null,
    host,
    hostname: host,
    port: null,
    pathname: rest.length > 0 ? `/${rest.join("/")}` : null,
  };
}

/** Leaves `path` and `href` for the caller to complete. */
export function resolveParts(base: Parts, reference: Parts): Parts {
  if (reference.href === "") return { ...base, hash: reference.hash };
  if (reference.slashes && !reference.protocol) {
    const needsRoot = isSlashed(base.protocol) && reference.hostname;
    return { ...reference, protocol: base.protocol, pathname: reference.pathname || (needsRoot ? "/" : null) };
  }
  if (reference.protocol && reference.protocol !== base.protocol) return switchProtocol(base, reference);

  const result = { ...base, hash: reference.hash, slashes: base.slashes || reference.slashes };
  if (reference.host !== null || reference.pathname || reference.search !== null)
    Object.assign(result, { search: reference.search, query: reference.query });
  if (base.protocol && !isSlashed(base.protocol) && !result.slashes) return resolveHostless(base, reference, result);
  if (reference.host !== null) {
    Object.assign(result, serverOf(reference), {
      auth: reference.auth ?? (reference.host === base.host ? base.auth : null),
    });
    result.pathname = reference.pathname && removeDots(reference.pathname, true);
  } else if (reference.pathname) {
    const merged = reference.pathname.startsWith("/")
      ? reference.pathname
      : merge(base.pathname ?? "", reference.pathname);
    result.pathname = removeDots(merged, merged.startsWith("/") || Boolean(base.host)) || null;
  }
  return result;
}
