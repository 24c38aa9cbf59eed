import { Agent, globalAgents } from "../agent";

export default {
  Agent,
  get globalAgent() {
    return globalAgents.http;
  },
  set globalAgent(agent) {
    globalAgents.http = agent;
  },
};
