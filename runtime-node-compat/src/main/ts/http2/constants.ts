import { STATUS_CODES } from "#node/http/status-codes";
import { ERROR_NAMES } from "./protocol";

const HEADERS = `:status :method :authority :scheme :path :protocol accept accept-charset accept-encoding accept-language
  accept-ranges access-control-allow-credentials access-control-allow-headers access-control-allow-methods
  access-control-allow-origin access-control-expose-headers access-control-max-age access-control-request-headers
  access-control-request-method age allow alt-svc authorization cache-control connection content-disposition
  content-encoding content-language content-length content-location content-md5 content-range content-security-policy
  content-type cookie date dnt early-data etag expect expect-ct expires forwarded from host http2-settings if-match
  if-modified-since if-none-match if-range if-unmodified-since keep-alive last-modified link location max-forwards origin
  prefer priority proxy-authenticate proxy-authorization proxy-connection purpose range referer refresh retry-after server
  set-cookie strict-transport-security te timing-allow-origin tk trailer transfer-encoding upgrade
  upgrade-insecure-requests user-agent vary via warning www-authenticate x-content-type-options x-forwarded-for
  x-frame-options x-xss-protection`;
const METHODS = `ACL BASELINE-CONTROL BIND CHECKIN CHECKOUT CONNECT COPY DELETE GET HEAD LABEL LINK LOCK MERGE MKACTIVITY
  MKCALENDAR MKCOL MKREDIRECTREF MKWORKSPACE MOVE OPTIONS ORDERPATCH PATCH POST PRI PROPFIND PROPPATCH PUT REBIND REPORT
  SEARCH TRACE UNBIND UNCHECKOUT UNLINK UNLOCK UPDATE UPDATEREDIRECTREF VERSION-CONTROL`;
const STREAM_STATES = "IDLE OPEN RESERVED_LOCAL RESERVED_REMOTE HALF_CLOSED_LOCAL HALF_CLOSED_REMOTE CLOSED";
const SETTINGS =
  "HEADER_TABLE_SIZE ENABLE_PUSH MAX_CONCURRENT_STREAMS INITIAL_WINDOW_SIZE MAX_FRAME_SIZE MAX_HEADER_LIST_SIZE";

const words = (text: string) => text.split(/\s+/);
const toName = (text: string) =>
  text
    .replace(/^:|^I'm a /, "")
    .replace(/[ -]/g, "_")
    .toUpperCase();

export const constants = {
  NGHTTP2_ERR_FRAME_SIZE_ERROR: -522,
  NGHTTP2_SESSION_SERVER: 0,
  NGHTTP2_SESSION_CLIENT: 1,
  NGHTTP2_FLAG_NONE: 0,
  NGHTTP2_FLAG_END_STREAM: 1,
  NGHTTP2_FLAG_END_HEADERS: 4,
  NGHTTP2_FLAG_ACK: 1,
  NGHTTP2_FLAG_PADDED: 8,
  NGHTTP2_FLAG_PRIORITY: 32,
  NGHTTP2_DEFAULT_WEIGHT: 16,
  NGHTTP2_SETTINGS_ENABLE_CONNECT_PROTOCOL: 8,
  DEFAULT_SETTINGS_HEADER_TABLE_SIZE: 4096,
  DEFAULT_SETTINGS_ENABLE_PUSH: 1,
  DEFAULT_SETTINGS_MAX_CONCURRENT_STREAMS: 2 ** 32 - 1,
  DEFAULT_SETTINGS_INITIAL_WINDOW_SIZE: 65_535,
  DEFAULT_SETTINGS_MAX_FRAME_SIZE: 16_384,
  DEFAULT_SETTINGS_MAX_HEADER_LIST_SIZE: 65_535,
  DEFAULT_SETTINGS_ENABLE_CONNECT_PROTOCOL: 0,
  MAX_MAX_FRAME_SIZE: 2 ** 24 - 1,
  MIN_MAX_FRAME_SIZE: 16_384,
  MAX_INITIAL_WINDOW_SIZE: 2 ** 31 - 1,
  PADDING_STRATEGY_NONE: 0,
  PADDING_STRATEGY_ALIGNED: 1,
  PADDING_STRATEGY_MAX: 2,
  PADDING_STRATEGY_CALLBACK: 1,
  ...Object.fromEntries([
    ...ERROR_NAMES.map((name, code) => [`NGHTTP2_${name}`, code]),
    ...words(STREAM_STATES).map((name, at) => [`NGHTTP2_STREAM_STATE_${name}`, at + 1]),
    ...words(SETTINGS).map((name, at) => [`NGHTTP2_SETTINGS_${name}`, at + 1]),
    ...words(HEADERS).map(name => [`HTTP2_HEADER_${toName(name)}`, name]),
    ...words(METHODS).map(name => [`HTTP2_METHOD_${toName(name)}`, name]),
    ...Object.entries(STATUS_CODES).map(([code, reason]) => [`HTTP_STATUS_${toName(reason as string)}`, Number(code)]),
  ]),
};
