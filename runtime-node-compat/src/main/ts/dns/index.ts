import { defineLazy } from "#core/builtin/index";
import { ERROR_CODES, HINTS } from "./constants";
import { getDefaultResultOrder, lookup, setDefaultResultOrder } from "./lookup";

const dns = { lookup, getDefaultResultOrder, setDefaultResultOrder, ...HINTS, ...ERROR_CODES };
defineLazy(dns, "promises", () => import.meta.load<typeof import("./promises")>("./promises").default);

export default dns;
