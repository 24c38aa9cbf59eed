import { codedError } from "#core/errors/index";
import { ERROR_NAMES } from "./protocol";

const PLAIN = {
  ALTSVC_INVALID_ORIGIN: [TypeError, "HTTP/2 ALTSVC frames require a valid origin"],
  CONNECT_AUTHORITY: [Error, ":authority header is required for CONNECT requests"],
  CONNECT_PATH: [Error, "The :path header is forbidden for CONNECT requests"],
  CONNECT_SCHEME: [Error, "The :scheme header is forbidden for CONNECT requests"],
  GOAWAY_SESSION: [Error, "New streams cannot be created after receiving a GOAWAY"],
  HEADERS_AFTER_RESPOND: [Error, "Cannot specify additional headers after response initiated"],
  HEADERS_SENT: [Error, "Response has already been initiated."],
  INFO_STATUS_NOT_ALLOWED: [RangeError, "Informational status codes cannot be used"],
  INVALID_ORIGIN: [TypeError, "HTTP/2 ORIGIN frames require a valid origin"],
  INVALID_PACKED_SETTINGS_LENGTH: [RangeError, "Packed settings length must be a multiple of six"],
  INVALID_SESSION: [Error, "The session has been destroyed"],
  INVALID_STREAM: [Error, "The stream has been destroyed"],
  MAX_PENDING_SETTINGS_ACK: [Error, "Maximum number of pending settings acknowledgements"],
  NESTED_PUSH: [Error, "A push stream cannot initiate another push stream."],
  NO_SOCKET_MANIPULATION: [Error, "HTTP/2 sockets should not be directly manipulated (e.g. read and written)"],
  OUT_OF_STREAMS: [Error, "No stream ID is available because maximum stream ID has been reached"],
  PING_CANCEL: [Error, "HTTP2 ping cancelled"],
  PING_LENGTH: [RangeError, "HTTP2 ping payload must be 8 bytes"],
  PSEUDOHEADER_NOT_ALLOWED: [TypeError, "Cannot set HTTP/2 pseudo-headers"],
  PUSH_DISABLED: [Error, "HTTP/2 client has disabled push streams"],
  SEND_FILE: [Error, "Directories cannot be sent"],
  SEND_FILE_NOSEEK: [Error, "Offset or length can only be specified for regular files"],
  STATUS_101: [Error, "HTTP status code 101 (Switching Protocols) is forbidden in HTTP/2"],
  TRAILERS_ALREADY_SENT: [Error, "Trailing headers have already been sent"],
  TRAILERS_NOT_READY: [Error, "Trailing headers cannot be sent until after the wantTrailers event is emitted"],
} as const;

export const http2Error = (name: keyof typeof PLAIN) => codedError(PLAIN[name][0], `ERR_HTTP2_${name}`, PLAIN[name][1]);

export const protocolError = (reason: string) => codedError(Error, "ERR_HTTP2_ERROR", reason);
export const sessionError = (code: number) =>
  codedError(Error, "ERR_HTTP2_SESSION_ERROR", `Session closed with error code ${code}`);
export const streamError = (code: number) =>
  codedError(
    Error,
    "ERR_HTTP2_STREAM_ERROR",
    `Stream closed with error code ${code in ERROR_NAMES ? `NGHTTP2_${ERROR_NAMES[code]}` : code}`,
  );
export const streamCancelled = (cause?: Error | null) =>
  codedError(
    Error,
    "ERR_HTTP2_STREAM_CANCEL",
    `The pending stream has been canceled${cause ? ` (caused by: ${cause.message})` : ""}`,
    cause ? { cause } : {},
  );
export const invalidSetting = (name: string, value: unknown, Base = RangeError) =>
  codedError(Base, "ERR_HTTP2_INVALID_SETTING_VALUE", `Invalid value for setting "${name}": ${value}`);
export const invalidPseudoHeader = (name: string) =>
  codedError(
    TypeError,
    "ERR_HTTP2_INVALID_PSEUDOHEADER",
    `"${name}" is an invalid pseudoheader or is used incorrectly`,
  );
export const connectionHeader = (name: string) =>
  codedError(
    TypeError,
    "ERR_HTTP2_INVALID_CONNECTION_HEADERS",
    `HTTP/1 Connection specific headers are forbidden: "${name}"`,
  );
export const notSingle = (name: string) =>
  codedError(TypeError, "ERR_HTTP2_HEADER_SINGLE_VALUE", `Header field "${name}" must only have a single value`);
export const invalidValue = (name: string, value: unknown) =>
  codedError(TypeError, "ERR_HTTP2_INVALID_HEADER_VALUE", `Invalid value "${value}" for header "${name}"`);
export const invalidStatus = (status: unknown) =>
  codedError(RangeError, "ERR_HTTP2_STATUS_INVALID", `Invalid status code: ${status}`);
export const invalidInfoStatus = (status: unknown) =>
  codedError(RangeError, "ERR_HTTP2_INVALID_INFO_STATUS", `Invalid informational status code: ${status}`);
export const payloadForbidden = (status: number) =>
  codedError(Error, "ERR_HTTP2_PAYLOAD_FORBIDDEN", `Responses with ${status} status must not have a payload`);
export const unsupportedProtocol = (protocol: string) =>
  codedError(Error, "ERR_HTTP2_UNSUPPORTED_PROTOCOL", `protocol "${protocol}" is unsupported.`);
