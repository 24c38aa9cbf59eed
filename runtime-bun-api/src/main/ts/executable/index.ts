// bunj never runs as a compiled executable, so it has nothing embedded.
export const isStandaloneExecutable = false;
export const embeddedFiles: readonly object[] = [];
