import { ERROR_CODES } from "./constants";
import { getDefaultResultOrder, promisedLookup as lookup, setDefaultResultOrder } from "./lookup";
import { addResolverMembers } from "./members";
import { promisedLookupService as lookupService } from "./service";

const promises = { lookup, lookupService, getDefaultResultOrder, setDefaultResultOrder, ...ERROR_CODES };
addResolverMembers(promises, "promises");

export default promises;
