export function inspect(value: unknown, _options?: { depth?: number }): string {
  return typeof value === "string" ? `'${value}'` : String(value);
}
