import { host } from "#core/net/tls/host";
import { getCACertificates, setDefaultCACertificates } from "./authorities";
import { connect } from "./connect";
import { createSecureContext, SecureContext } from "./context";
import { defaults } from "./defaults";
import { checkServerIdentity } from "./identity";
import { convertALPNProtocols } from "./protocols";
import { Server } from "./server";
import { TLSSocket } from "./socket";

const tls = Object.assign(defaults, {
  checkServerIdentity,
  connect,
  convertALPNProtocols,
  createSecureContext,
  createServer: (...args: ConstructorParameters<typeof Server>) => new Server(...args),
  getCACertificates,
  getCiphers: () =>
    host
      .cipherNames()
      .map(name => name.toLowerCase())
      .sort(),
  SecureContext,
  Server,
  setDefaultCACertificates,
  TLSSocket,
});
Object.defineProperty(tls, "rootCertificates", { enumerable: true, get: () => getCACertificates("bundled") });

export default tls;
