import { ERROR_CODES } from "./constants";
import { getDefaultResultOrder, promisedLookup, setDefaultResultOrder } from "./lookup";

export default { lookup: promisedLookup, getDefaultResultOrder, setDefaultResultOrder, ...ERROR_CODES };
