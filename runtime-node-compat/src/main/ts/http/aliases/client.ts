import { ClientRequest } from "../client-request";

export default { ClientRequest };
