import { defineLazy } from "#core/builtin/index";
import { ERROR_CODES, HINTS } from "./constants";
import { getDefaultResultOrder, lookup, setDefaultResultOrder } from "./lookup";
import { addResolverMembers } from "./members";
import { lookupService } from "./service";

const dns = { lookup, lookupService, getDefaultResultOrder, setDefaultResultOrder, ...HINTS, ...ERROR_CODES };
addResolverMembers(dns, "callbacks");
defineLazy(dns, "promises", () => import.meta.load<typeof import("./promises")>("./promises").default);

export default dns;
