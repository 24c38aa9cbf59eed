// The URLs that `fetch` reads without a network.
import { codedError } from "#core/errors/index";
import { host as modules } from "#core/module/host";
import { host } from "#core/net/client/host";
import { type Blob, createBlob } from "../blob/blob";
import { host as files } from "../blob/host";
import { mimeTypeOf } from "../blob/mime-types";
import { resolveObjectUrl } from "../blob/object-urls";
import { decodeText } from "../bytes";
import { INTERNAL } from "../idl";
import type { URL } from "../url/url";
import { toContent } from "./content";
import { Response } from "./response";

const invalid = (message: string) => codedError(TypeError, "ERR_INVALID_ARG_VALUE", message);

export function fetchLocally(url: URL): Response {
  const blob = blobAt(url);
  return new Response(INTERNAL, {
    content: toContent(blob),
    impliedType: blob.type,
    status: 200,
    statusText: "OK",
    url: url.href,
  });
}

function blobAt(url: URL): Blob {
  if (url.protocol === "data:") return parseData(url.href.split("#", 1)[0].slice("data:".length));
  if (url.protocol === "file:") {
    const path = modules.urlToPath(`file://${url.pathname}`);
    // Reading nothing still throws if the file cannot be read.
    files.readNow(path, 0, 0);
    return createBlob({ path, start: 0, end: Number.POSITIVE_INFINITY }, mimeTypeOf(path));
  }
  if (url.protocol !== "blob:") throw invalid(`fetch() cannot read a ${url.protocol} URL`);
  const blob = resolveObjectUrl(url.href);
  if (blob === undefined) throw invalid(`Failed to resolve ${url.href}: it was revoked, or never made`);
  return blob;
}

function parseData(text: string): Blob {
  const comma = text.indexOf(",");
  if (comma < 0) throw invalid("The data: URL has no comma before its content");
  const header = text.slice(0, comma).trim();
  const type = header.replace(/; *base64$/i, "");
  let bytes = host.percentDecode(text.slice(comma + 1));
  try {
    if (type !== header) bytes = Uint8Array.fromBase64(decodeText(bytes));
  } catch {
    throw invalid("The data: URL's content is not valid base64");
  }
  return createBlob(
    { bytes },
    type === "" ? "text/plain;charset=US-ASCII" : type.startsWith(";") ? `text/plain${type}` : type,
  );
}
