import { decodeText } from "#core/web/bytes";
import { encodeUtf8 } from "#core/web/encoding/utf8";
import type { FetchOptions } from "#core/web/fetch/client";
import { fetch } from "#core/web/fetch/index";
import type { Response } from "#core/web/fetch/response";
import { misuse, type S3Error, s3Error, wrongArgument } from "./errors";
import { type Credentials, children, type Fields, host, textOf, type XmlNode } from "./host";
import { parseEndpoint, regionOf, type Settings } from "./settings";

const METHODS = ["GET", "PUT", "DELETE", "HEAD", "POST"];

export interface Call {
  query?: Fields;
  /** These are signed. */
  headers?: Fields;
  init?: FetchOptions;
}

function checkMethod(method: unknown): string {
  const name = String(method).toUpperCase();
  if (!METHODS.includes(name)) throw misuse("INVALID_METHOD", `The method must be one of ${METHODS.join(", ")}`);
  return name;
}

/** A header is sent as Latin-1, and S3 expects UTF-8. */
function asHeaderBytes(value: string): string {
  return /[^\0-~]/.test(value) ? String.fromCharCode(...encodeUtf8(value)) : value;
}

/** Without a bucket in the settings or the host's name, a path starts with its bucket. */
export function splitPath(settings: Settings, path: string): [bucket: string | undefined, key: string] {
  const trim = (text: string) => text.replace(/^\/+/, "").replace(/\/+$/, "");
  const whole = trim(path.replaceAll("\\", "/"));
  if (settings.bucket !== undefined || settings.virtualHostedStyle)
    return [settings.bucket && trim(settings.bucket), whole];
  const slash = whole.indexOf("/");
  return slash < 0 ? [undefined, whole] : [whole.slice(0, slash), trim(whole.slice(slash))];
}

/** An object, or with no name its bucket, and the signed requests that reach it. */
export class Resource {
  readonly settings: Settings;
  readonly name: string;
  readonly #credentials: Credentials;
  readonly #origin: string;
  readonly #host: string;
  readonly #path: string;

  constructor(settings: Settings, name?: string) {
    const { accessKeyId, secretAccessKey, endpoint, virtualHostedStyle } = settings;
    if (!accessKeyId || !secretAccessKey) {
      throw misuse("MISSING_CREDENTIALS", "Missing S3 credentials. 'accessKeyId' and 'secretAccessKey' are required");
    }
    if (/[^ -~]/.test(settings.sessionToken ?? "")) throw misuse("INVALID_SESSION_TOKEN", "Invalid session token");
    const [bucket, key] = splitPath(settings, name ?? "");
    if ((name !== undefined && key === "") || (!bucket && !virtualHostedStyle)) {
      throw misuse("INVALID_PATH", "Invalid S3 bucket, key combination");
    }
    const region = regionOf(settings);
    const labels = virtualHostedStyle ? [bucket ?? "", "s3", region] : ["s3", region];
    const isHostName = labels.every(label => /^[\w.-]+$/.test(label));
    const url = parseEndpoint(endpoint ?? (isHostName ? `${labels.join(".")}.amazonaws.com` : ""));
    if (url === null) throw misuse("INVALID_ENDPOINT", "Invalid S3 endpoint");
    this.settings = settings;
    this.name = name ?? "";
    this.#credentials = { accessKeyId, secretAccessKey, region };
    this.#origin = url.origin;
    this.#host = url.host;
    this.#path = `${decodeURIComponent(url.pathname).replace(/\/+$/, "")}/${virtualHostedStyle ? "" : `${bucket}/`}${key}`;
    // A URL resolves such a segment, and so would name another object.
    if (/\/\.\.?(?:\/|$)/.test(this.#path)) throw misuse("INVALID_PATH", 'An S3 key cannot have a "." or ".." segment');
  }

  presign(options: { method?: unknown; expiresIn?: unknown }): string {
    const { expiresIn = 86_400, method = "GET" } = options;
    if (typeof expiresIn !== "number" || !(expiresIn >= 1)) throw wrongArgument("expiresIn must be greater than 0");
    const { acl, sessionToken, storageClass, type, contentDisposition, requestPayer } = this.settings;
    const query = {
      "X-Amz-Acl": acl,
      "X-Amz-Security-Token": sessionToken,
      "response-content-type": type,
      "response-content-disposition": contentDisposition,
      "x-amz-request-payer": requestPayer ? "requester" : undefined,
      "x-amz-storage-class": storageClass,
    };
    const request = { method: checkMethod(method), path: this.#path, query, headers: { host: this.#host } };
    return this.#origin + host.presign(this.#credentials, request, expiresIn);
  }

  /** What describes a new object, on whichever request creates it. */
  creationHeaders(type: string | undefined): Fields {
    const { acl, storageClass, contentDisposition, contentEncoding } = this.settings;
    return {
      "content-type": type,
      "content-disposition": contentDisposition,
      "content-encoding": contentEncoding,
      "x-amz-acl": acl,
      "x-amz-storage-class": storageClass,
    };
  }

  /** Gives the response, whatever its status. */
  fetch(method: string, { query = {}, headers, init }: Call): Promise<Response> {
    const [target, { host: _, ...signed }] = host.authorize(this.#credentials, {
      method: checkMethod(method),
      path: this.#path,
      query,
      headers: {
        ...headers,
        host: this.#host,
        "x-amz-security-token": this.settings.sessionToken,
        "x-amz-request-payer": this.settings.requestPayer ? "requester" : undefined,
      },
    });
    const sent = Object.entries(signed).map(([name, value]) => [name, asHeaderBytes(value)]);
    return fetch(this.#origin + target, {
      ...init,
      method,
      headers: { ...init?.headers, ...Object.fromEntries(sent) },
      redirect: "manual",
    });
  }

  /** Throws an S3Error unless the request succeeds. */
  async send(method: string, call: Call = {}): Promise<Response> {
    const response = await this.reach(this.fetch(method, call));
    if (response.ok) return response;
    const [error] = children(await this.#readXml(response), "Error");
    throw this.#refusal(error, response.status);
  }

  /** The root element of the answer. S3 can report a failure there after it has sent status 200. */
  async sendForXml(method: string, call: Call, root: string): Promise<XmlNode> {
    const document = await this.#readXml(await this.send(method, call));
    const [result] = children(document, root);
    if (result !== undefined) return result;
    const [error] = children(document, "Error");
    if (error !== undefined) throw this.#refusal(error, 500);
    throw s3Error("InvalidResponse", `The answer is not a well-formed <${root}> document`, this.name);
  }

  /** Turns a failure of the network into an S3Error. */
  reach<Result>(transfer: Promise<Result>): Promise<Result> {
    return transfer.catch((error: Error & { code?: string }) => {
      throw s3Error(error.code ?? "UnknownError", error.message, this.name);
    });
  }

  async #readXml(response: Response): Promise<XmlNode | undefined> {
    const bytes = await this.reach(response.bytes());
    return bytes.length === 0 ? undefined : host.parseXml(decodeText(bytes));
  }

  #refusal(error: XmlNode | undefined, status: number): S3Error {
    const [code, message] =
      status === 404
        ? ["NoSuchKey", "The specified key does not exist."]
        : ["UnknownError", `The S3 service answered with status ${status}`];
    return s3Error(textOf(error, "Code") ?? code, textOf(error, "Message") ?? message, this.name, status);
  }
}
