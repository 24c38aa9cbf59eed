import { EventEmitter } from "#node/events/emitter";
import { Worker } from "./worker";

/** What primary and workers have alike. in-primary.ts or in-worker.ts adds the rest. */
export const cluster = Object.assign(new EventEmitter(), { Worker });
