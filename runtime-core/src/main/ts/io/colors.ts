import { host } from "./host";

/** Whether output to a standard stream should be coloured. */
export function wantsColors(descriptor: number): boolean {
  const forced = host.variable("FORCE_COLOR");
  if (forced !== undefined) return forced !== "0" && forced !== "false";
  if (host.variable("NO_COLOR")) return false;
  return host.isTerminal(descriptor) && host.variable("TERM") !== "dumb";
}
