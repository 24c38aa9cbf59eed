import { invalidArgValue } from "#core/errors/index";
import { validateFunction, validateNumber } from "#core/errors/validate";
import { host as io } from "#core/io/host";
import { isIP } from "#node/net/ip";
import { type ConnectOptions, normalizeArgs } from "#node/net/options";
import type { Duplex } from "#node/stream/duplex";
import type { createSecureContext, SecureOptions } from "./context";
import { defaults } from "./defaults";
import { connectionReset } from "./errors";
import type { checkServerIdentity } from "./identity";
import { TLSSocket } from "./socket";

interface Replaceable {
  checkServerIdentity: typeof checkServerIdentity;
  createSecureContext: typeof createSecureContext;
}

type Options = ConnectOptions &
  SecureOptions &
  Pick<Replaceable, "checkServerIdentity"> & { socket?: Duplex; servername?: string };

/** Proxies and tracers replace these two on the module. */
const tls = defaults as typeof defaults & Replaceable;
let hasWarned = false;

function rejectsByDefault(): boolean {
  if (io.variable("NODE_TLS_REJECT_UNAUTHORIZED") !== "0") return true;
  if (!hasWarned)
    import.meta
      .load<typeof import("#node/process/warnings")>("#node/process/warnings")
      .emitWarning(
        "Setting the NODE_TLS_REJECT_UNAUTHORIZED environment variable to '0' makes TLS connections and HTTPS requests insecure by disabling certificate verification.",
      );
  hasWarned = true;
  return false;
}

function judge(socket: TLSSocket, options: Options): void {
  const name = options.servername || options.host || (options.socket as { _host?: string })?._host || "localhost";
  const problem =
    socket._handle?.verifyError() ?? options.checkServerIdentity(name, socket.getPeerCertificate(true) ?? {});
  socket.authorized = !problem;
  if (problem) socket.authorizationError = Reflect.get(Object(problem), "code") || problem.message;
  if (problem && socket._rejectUnauthorized) socket.destroy(problem);
  else socket.emit("secureConnect");
}

export function connect(...args: unknown[]): TLSSocket {
  const [place, callback] = normalizeArgs(args);
  const more = args.slice(1, 3).find(value => typeof value === "object" && value !== null);
  const options = {
    rejectUnauthorized: rejectsByDefault(),
    ciphers: tls.DEFAULT_CIPHERS,
    checkServerIdentity: tls.checkServerIdentity,
    minDHSize: 1024,
    ...place,
    ...more,
  } as Options;
  const { servername, path, host, port, localAddress } = options;
  validateFunction(options.checkServerIdentity, "options.checkServerIdentity");
  validateNumber(options.minDHSize, "options.minDHSize", 1);
  if (servername && isIP(servername))
    throw invalidArgValue(
      "options.servername",
      servername,
      "Setting the TLS ServerName to an IP address is not permitted",
    );
  const socket = new TLSSocket(options.socket, {
    ...options,
    isServer: false,
    secureContext: options.secureContext || tls.createSecureContext(options),
    rejectUnauthorized: options.rejectUnauthorized !== false,
  });
  socket._releaseControl();
  if (callback) socket.once("secureConnect", callback);
  if (servername) socket.setServername(servername);
  const cutShort = () => {
    const message = "Client network socket disconnected before secure TLS connection was established";
    if (!socket._secureEstablished) socket.destroy(connectionReset(message, { path, host, port, localAddress }));
  };
  socket.prependListener("end", cutShort).once("secure", () => socket.off("end", cutShort));
  socket.on("secure", () => {
    try {
      judge(socket, options);
    } finally {
      // If the program's own check throws, nothing may be sent to the peer.
      if (!socket.authorized && socket._rejectUnauthorized) socket.destroy();
    }
  });
  socket._start();
  if (options.socket || socket.destroyed) return socket;
  if (options.timeout) socket.setTimeout(options.timeout);
  return socket.connect(options);
}
