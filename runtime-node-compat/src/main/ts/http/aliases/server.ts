import { CHECKER, Server, serveConnection } from "../server";
import { ServerResponse } from "../server-response";
import { STATUS_CODES } from "../status-codes";

export default {
  STATUS_CODES,
  Server,
  ServerResponse,
  _connectionListener: serveConnection,
  kConnectionsCheckingInterval: CHECKER,
};
