import { codedError } from "#core/errors/index";

export const invalidToken = (label: string, token: unknown) =>
  codedError(TypeError, "ERR_INVALID_HTTP_TOKEN", `${label} must be a valid HTTP token ["${String(token)}"]`);
export const invalidHeaderValue = (name: string, value: unknown) =>
  codedError(TypeError, "ERR_HTTP_INVALID_HEADER_VALUE", `Invalid value "${value}" for header "${name}"`);
export const invalidCharacter = (place: string, name?: string) =>
  codedError(TypeError, "ERR_INVALID_CHAR", `Invalid character in ${place}${name === undefined ? "" : ` ["${name}"]`}`);
export const headersSent = (action: string) =>
  codedError(Error, "ERR_HTTP_HEADERS_SENT", `Cannot ${action} headers after they are sent to the client`);
export const invalidStatusCode = (code: unknown) =>
  codedError(
    RangeError,
    "ERR_HTTP_INVALID_STATUS_CODE",
    `Invalid status code: ${typeof code === "object" ? show(code) : String(code)}`,
  );
export const trailerInvalid = () =>
  codedError(Error, "ERR_HTTP_TRAILER_INVALID", "Trailers are invalid with this transfer encoding");
export const bodyNotAllowed = () =>
  codedError(
    Error,
    "ERR_HTTP_BODY_NOT_ALLOWED",
    "Adding content for this request method or response status is not allowed.",
  );
export const lengthMismatch = (actual: number, declared: number | null) =>
  codedError(
    Error,
    "ERR_HTTP_CONTENT_LENGTH_MISMATCH",
    `Response body's content-length of ${actual} byte(s) does not match the content-length of ${declared} byte(s) set in header`,
  );
export const socketAssigned = () =>
  codedError(Error, "ERR_HTTP_SOCKET_ASSIGNED", "ServerResponse has an already assigned socket");
export const socketEncoding = () =>
  codedError(Error, "ERR_HTTP_SOCKET_ENCODING", "Changing the socket encoding is not allowed per RFC7230 Section 3.");
export const requestTimeout = () => codedError(Error, "ERR_HTTP_REQUEST_TIMEOUT", "Request timeout");
export const unescapedCharacters = () =>
  codedError(TypeError, "ERR_UNESCAPED_CHARACTERS", "Request path contains unescaped characters");
export const invalidProtocol = (given: string, expected: string | undefined) =>
  codedError(TypeError, "ERR_INVALID_PROTOCOL", `Protocol "${given}" not supported. Expected "${expected}"`);
export const invalidProxy = (detail: string) => codedError(Error, "ERR_PROXY_INVALID_CONFIG", detail);
export const tunnelFailed = (detail: string, properties?: object) =>
  codedError(Error, "ERR_PROXY_TUNNEL", detail, properties);
export const connectionReset = (message: string) => Object.assign(new Error(message), { code: "ECONNRESET" });

function show(value: unknown): string {
  return import.meta.load<typeof import("#core/errors/wording")>("#core/errors/wording").showValue(value);
}
