import { defineConstants, defineHidden, defineInterface, SERIALIZE, type Serialized } from "../idl";

/** In the order of their legacy codes, from 1. Three constants have no name. */
const LEGACY: [constant: string, name?: string][] = [
  ["INDEX_SIZE", "IndexSize"],
  ["DOMSTRING_SIZE"],
  ["HIERARCHY_REQUEST", "HierarchyRequest"],
  ["WRONG_DOCUMENT", "WrongDocument"],
  ["INVALID_CHARACTER", "InvalidCharacter"],
  ["NO_DATA_ALLOWED"],
  ["NO_MODIFICATION_ALLOWED", "NoModificationAllowed"],
  ["NOT_FOUND", "NotFound"],
  ["NOT_SUPPORTED", "NotSupported"],
  ["INUSE_ATTRIBUTE", "InUseAttribute"],
  ["INVALID_STATE", "InvalidState"],
  ["SYNTAX", "Syntax"],
  ["INVALID_MODIFICATION", "InvalidModification"],
  ["NAMESPACE", "Namespace"],
  ["INVALID_ACCESS", "InvalidAccess"],
  ["VALIDATION"],
  ["TYPE_MISMATCH", "TypeMismatch"],
  ["SECURITY", "Security"],
  ["NETWORK", "Network"],
  ["ABORT", "Abort"],
  ["URL_MISMATCH", "URLMismatch"],
  ["QUOTA_EXCEEDED", "QuotaExceeded"],
  ["TIMEOUT", "Timeout"],
  ["INVALID_NODE_TYPE", "InvalidNodeType"],
  ["DATA_CLONE", "DataClone"],
];

export class DOMException extends Error {
  readonly #name: string;
  readonly #message: string;

  constructor(message: unknown = "", options: string | { name?: string; cause?: unknown } = "Error") {
    super();
    this.#message = `${message}`;
    const hasOptions = typeof options === "object" && options !== null;
    this.#name = `${hasOptions ? (options.name ?? "Error") : options}`;
    if (hasOptions && "cause" in options) defineHidden(this, "cause", options.cause);
    // The stack's heading was taken before there was a name.
    Error.captureStackTrace(this, new.target);
  }

  override get name(): string {
    return #name in this ? this.#name : "Error";
  }
  override get message(): string {
    return #message in this ? this.#message : "";
  }
  [SERIALIZE](): Serialized {
    return ["#core/web/events/dom-exception", this.#message, this.#name, this.stack];
  }
  get code(): number {
    return LEGACY.findIndex(([, name]) => name !== undefined && `${name}Error` === this.#name) + 1;
  }
}

export function revive(message: string, name: string, stack: string): DOMException {
  return Object.assign(new DOMException(message, name), { stack });
}

declare global {
  interface ErrorConstructor {
    captureStackTrace(target: object, above?: object): void;
  }
}

defineInterface(DOMException);
defineConstants(DOMException, Object.fromEntries(LEGACY.map(([constant], index) => [`${constant}_ERR`, index + 1])));
