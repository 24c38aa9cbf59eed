import { codedError } from "#core/errors/index";

export const invalidContext = (name: string) =>
  codedError(TypeError, "ERR_TLS_INVALID_CONTEXT", `${name} must be a SecureContext`);
export const invalidMethod = (message: string) => codedError(TypeError, "ERR_TLS_INVALID_PROTOCOL_METHOD", message);
export const versionConflict = (version: unknown, method: unknown) =>
  codedError(
    TypeError,
    "ERR_TLS_PROTOCOL_VERSION_CONFLICT",
    `TLS protocol version ${JSON.stringify(version)} conflicts with secureProtocol ${JSON.stringify(method)}`,
  );
export const noEngines = () =>
  codedError(Error, "ERR_CRYPTO_CUSTOM_ENGINE_NOT_SUPPORTED", "Custom engines not supported by this OpenSSL");
export const notEstablished = () =>
  codedError(Error, "ERR_TLS_INVALID_STATE", "TLS socket connection must be securely established");
export const nameFromServer = () =>
  codedError(Error, "ERR_TLS_SNI_FROM_SERVER", "Cannot issue SNI from a TLS server-side socket");
export const nameRequired = () =>
  codedError(Error, "ERR_TLS_REQUIRED_SERVER_NAME", '"servername" is required parameter for Server.addContext');
export const handshakeTimeout = () => codedError(Error, "ERR_TLS_HANDSHAKE_TIMEOUT", "TLS handshake timeout");
export const renegotiationDisabled = () =>
  codedError(Error, "ERR_TLS_RENEGOTIATION_DISABLED", "TLS session renegotiation disabled for this socket");
export const renegotiationAttack = () =>
  codedError(Error, "ERR_TLS_SESSION_ATTACK", "TLS session renegotiation attack detected");
export const cannotRenegotiate = () =>
  codedError(Error, "ERR_SSL_WRONG_SSL_VERSION", "error:0A00010A:SSL routines::wrong ssl version", {
    library: "SSL routines",
    reason: "wrong ssl version",
  });
export const protocolsTwice = () =>
  codedError(
    TypeError,
    "ERR_TLS_ALPN_CALLBACK_WITH_PROTOCOLS",
    "The ALPNCallback and ALPNProtocols TLS options are mutually exclusive",
  );
export const protocolNotOffered = (chosen: unknown, offered: string[]) =>
  codedError(
    TypeError,
    "ERR_TLS_ALPN_CALLBACK_INVALID_RESULT",
    `ALPN callback returned a value (${chosen}) that did not match any of the client's offered protocols (${offered.join(", ")})`,
  );
export const wrongName = (reason: string, host: string, cert: object) =>
  codedError(Error, "ERR_TLS_CERT_ALTNAME_INVALID", `Hostname/IP does not match certificate's altnames: ${reason}`, {
    reason,
    host,
    cert,
  });
export const connectionReset = (message: string, details?: object) =>
  Object.assign(new Error(message), { code: "ECONNRESET" }, details);
