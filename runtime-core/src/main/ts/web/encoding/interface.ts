/** Gives a class the enumerable members and the tag of a Web IDL interface. */
export function exposeInterface({ prototype, name }: { prototype: object; name: string }): void {
  for (const key of Object.getOwnPropertyNames(prototype)) {
    if (key !== "constructor") Object.defineProperty(prototype, key, { enumerable: true });
  }
  Object.defineProperty(prototype, Symbol.toStringTag, { value: name, configurable: true });
}
