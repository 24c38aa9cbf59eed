import { defineLazy } from "#core/builtin/index";
import { validateInteger, validateObject } from "#core/errors/validate";
import { env } from "#core/io/env";
import type { Agent } from "./agent";
import type { ClientRequest } from "./client-request";
import { MAX_HEADER_SIZE, METHODS } from "./parser";
import type { Variables } from "./proxy";
import type { Server } from "./server";
import { STATUS_CODES } from "./status-codes";
import { validateHeaderName, validateHeaderValue } from "./syntax";

// Most programs are only a server or only a client.
const agents = () => import.meta.load<typeof import("./agent")>("./agent");
const clients = () => import.meta.load<typeof import("./client-request")>("./client-request");
const servers = () => import.meta.load<typeof import("./server")>("./server");
const eventTypes = () =>
  import.meta.load<typeof import("#core/web/events/event-types")>("#core/web/events/event-types");

function createServer(...args: ConstructorParameters<typeof Server>): Server {
  return new (servers().Server)(...args);
}

function request(...args: unknown[]): ClientRequest {
  return new (clients().ClientRequest)(...args);
}

function get(...args: unknown[]): ClientRequest {
  return request(...args).end();
}

/** Parsers are not pooled, so none is ever idle. */
function setMaxIdleHTTPParsers(max: number): void {
  validateInteger(max, "max", 1);
}

/** Returns what undoes it. */
function setGlobalProxyFromEnv(variables: Variables = env): () => void {
  validateObject(variables, "proxyEnv");
  const { Agent, globalAgentOptions, globalAgents } = agents();
  const { Agent: SecureAgent } = import.meta.load<typeof import("#node/https/agent")>("#node/https/agent");
  const before = { ...globalAgents };
  const options = globalAgentOptions(variables);
  Object.assign(globalAgents, { http: new Agent(options), https: new SecureAgent(options) });
  return () => void Object.assign(globalAgents, before);
}

const http = {
  METHODS: [...METHODS],
  STATUS_CODES,
  createServer,
  request,
  get,
  validateHeaderName,
  validateHeaderValue,
  setMaxIdleHTTPParsers,
  setGlobalProxyFromEnv,
  maxHeaderSize: MAX_HEADER_SIZE,
  get globalAgent(): Agent {
    return agents().globalAgents.http;
  },
  set globalAgent(agent: Agent) {
    agents().globalAgents.http = agent;
  },
};

for (const [name, make] of Object.entries({
  Agent: () => agents().Agent,
  ClientRequest: () => clients().ClientRequest,
  IncomingMessage: () => import.meta.load<typeof import("./incoming")>("./incoming").IncomingMessage,
  OutgoingMessage: () => import.meta.load<typeof import("./outgoing")>("./outgoing").OutgoingMessage,
  Server: () => servers().Server,
  ServerResponse: () => import.meta.load<typeof import("./server-response")>("./server-response").ServerResponse,
  _connectionListener: () => servers().serveConnection,
  WebSocket: () => import.meta.load<typeof import("#core/web/websocket/index")>("#core/web/websocket/index").WebSocket,
  CloseEvent: () => eventTypes().CloseEvent,
  MessageEvent: () => eventTypes().MessageEvent,
})) {
  defineLazy(http, name, make);
}

export default http;
