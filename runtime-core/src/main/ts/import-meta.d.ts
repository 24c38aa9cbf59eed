export {};

declare global {
  /** How a facade reaches what no program can. */
  interface ImportMeta {
    /** The host object declared in this file's folder, or else in the nearest one above. */
    readonly host: unknown;
    /** Loads another facade now: `import.meta.load<typeof import("./other")>("./other")`. */
    load<Exports>(specifier: string): Exports;
  }
}
