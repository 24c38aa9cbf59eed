import { host } from "#core/web/messaging/host";

export const isMainThread = host.threadId === 0;
