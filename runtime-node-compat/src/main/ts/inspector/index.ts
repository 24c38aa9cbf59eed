// Packages load this to learn whether a debugger is attached. None ever is: the inspector is not built.
import { notImplemented } from "#core/errors/index";

function open(): never {
  throw notImplemented("The inspector");
}

export default { url: (): undefined => undefined, open, waitForDebugger: open, Session: open };
