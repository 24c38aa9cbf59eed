import { notImplemented } from "#core/errors/index";
import { host } from "#core/io/host";

function open(): never {
  throw notImplemented("Opening the inspector from inside a program (start with --inspect instead)");
}

function Session(): never {
  throw notImplemented("inspector.Session");
}

export default { url: (): string | undefined => host.debuggerUrl(), open, waitForDebugger: open, Session };
