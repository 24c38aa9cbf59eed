import { domException } from "../idl";

export const notSupported = (message: string) => domException(message, "NotSupportedError");
export const dataError = (message: string) => domException(message, "DataError");
export const invalidAccess = (message: string) => domException(message, "InvalidAccessError");
export const operationError = (message: string) => domException(message, "OperationError");
export const usageError = (message: string) => domException(message, "SyntaxError");
