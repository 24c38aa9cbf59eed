import { OutgoingMessage } from "../outgoing";
import { validateHeaderName, validateHeaderValue } from "../syntax";

export default { OutgoingMessage, validateHeaderName, validateHeaderValue };
