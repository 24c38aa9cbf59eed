import { createSecureContext, SecureContext } from "./context";

export default { SecureContext, createSecureContext };
