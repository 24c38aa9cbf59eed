import { defineLazy } from "#core/builtin/index";
import { host } from "#core/io/host";

const tty = {
  isatty: (descriptor: number): boolean =>
    Number.isInteger(descriptor) && descriptor >= 0 && descriptor < 2 ** 31 && host.isTerminal(descriptor),
};
defineLazy(tty, "ReadStream", () => import.meta.load<typeof import("./read-stream")>("./read-stream").ReadStream);
defineLazy(tty, "WriteStream", () => import.meta.load<typeof import("./write-stream")>("./write-stream").WriteStream);

export default tty;
