import { codedError } from "#core/errors/index";

export const wrongStatus = (rule: string) => codedError(Error, "ERR_VM_MODULE_STATUS", `Module status ${rule}`);

export const alreadyLinked = () => codedError(Error, "ERR_VM_MODULE_ALREADY_LINKED", "Module has already been linked");

export const notModule = () =>
  codedError(Error, "ERR_VM_MODULE_NOT_MODULE", "Provided module is not an instance of Module");

export const differentContext = () =>
  codedError(Error, "ERR_VM_MODULE_DIFFERENT_CONTEXT", "Linked modules must use the same context");

export const linkFailure = (specifier: string, problem: string, details?: object) =>
  codedError(Error, "ERR_VM_MODULE_LINK_FAILURE", `request for '${specifier}' ${problem}`, details);

export const linkMismatch = (problem: string) => codedError(TypeError, "ERR_MODULE_LINK_MISMATCH", problem);

export const cachedDataRejected = () =>
  codedError(Error, "ERR_VM_MODULE_CACHED_DATA_REJECTED", "The cached data was made for other code");

export const tooLateForCachedData = () =>
  codedError(Error, "ERR_VM_MODULE_CANNOT_CREATE_CACHED_DATA", "Cached data cannot be created after evaluation");
