import { defineLazy } from "#core/builtin/index";
import type { Agent } from "#node/http/agent";
import { requestArguments } from "#node/http/client-options";
import type { ClientRequest } from "#node/http/client-request";
import type { Server } from "./server";

const agents = () => import.meta.load<typeof import("./agent")>("./agent");
const servers = () => import.meta.load<typeof import("./server")>("./server");

// The agents of the agent-base package tell HTTPS from HTTP by finding this text in a stack trace.
const TRACE_MARK = "node:https:request";
const marked = {
  [TRACE_MARK](...args: unknown[]): ClientRequest {
    const { ClientRequest } = import.meta.load<typeof import("#node/http/client-request")>("#node/http/client-request");
    return new ClientRequest(...args);
  },
};

function request(...args: unknown[]): ClientRequest {
  const [options, listener] = requestArguments(args);
  options._defaultAgent = https.globalAgent;
  return marked[TRACE_MARK](options, listener);
}

function get(...args: unknown[]): ClientRequest {
  return request(...args).end();
}

function createServer(options?: unknown, listener?: unknown): Server {
  return new (servers().Server)(options, listener);
}

const https = {
  createServer,
  request,
  get,
  get globalAgent(): Agent | undefined {
    return agents().globalAgents.https;
  },
  set globalAgent(agent: Agent | undefined) {
    agents().globalAgents.https = agent;
  },
};
defineLazy(https, "Agent", () => agents().Agent);
defineLazy(https, "Server", () => servers().Server);

export default https;
