import { IncomingMessage } from "../incoming";

export default { IncomingMessage };
