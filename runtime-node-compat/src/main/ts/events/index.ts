export { EventEmitter as default } from "./emitter";
