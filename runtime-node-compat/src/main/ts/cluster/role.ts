/** Apart from the rest of `cluster`, so that a server can ask without loading it. */
export const clusterRole = { isWorker: false };
