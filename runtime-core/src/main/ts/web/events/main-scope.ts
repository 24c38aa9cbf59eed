// What the main thread has of a worker's globals. A worker replaces them.

/** The main thread has no parent to send to. */
export function postMessage(): void {}

export const onmessage = null;
export const onerror = null;
