import { defineLazy } from "#core/builtin/index";
import { clearImmediate, clearInterval, clearTimeout, setImmediate, setInterval, setTimeout } from "#core/loop/timers";

const timers = { setTimeout, clearTimeout, setImmediate, clearImmediate, setInterval, clearInterval };
defineLazy(timers, "promises", () => import.meta.load<typeof import("./promises")>("./promises").default);

export default timers;
