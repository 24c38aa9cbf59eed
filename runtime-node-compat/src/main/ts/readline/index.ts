import { defineLazy } from "#core/builtin/index";
import { clearLine, clearScreenDown, cursorTo, moveCursor } from "./cursor";
import { Interface, type InterfaceArguments } from "./interface";
import { emitKeypressEvents } from "./keypress";

const createInterface = (...args: InterfaceArguments): Interface => new Interface(...args);

const readline = { Interface, clearLine, clearScreenDown, createInterface, cursorTo, emitKeypressEvents, moveCursor };
defineLazy(readline, "promises", () => import.meta.load<typeof import("./promises")>("./promises").default);

export default readline;
