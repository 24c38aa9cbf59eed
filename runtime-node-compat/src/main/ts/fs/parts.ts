// The parts of node:fs that few programs use, and so load on first use.

export const copying = () => import.meta.load<typeof import("./copy")>("./copy");
export const folders = () => import.meta.load<typeof import("./dir")>("./dir");
export const globbing = () => import.meta.load<typeof import("./glob")>("./glob");
export const watching = () => import.meta.load<typeof import("./watch")>("./watch");
export const polling = () => import.meta.load<typeof import("./watch-file")>("./watch-file");
export const handles = () => import.meta.load<typeof import("./file-handle")>("./file-handle");
export const temporaries = () => import.meta.load<typeof import("./temporary")>("./temporary");
export const readStreams = () => import.meta.load<typeof import("./read-stream")>("./read-stream");
export const writeStreams = () => import.meta.load<typeof import("./write-stream")>("./write-stream");
