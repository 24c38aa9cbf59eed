function toNumber(value: unknown): number {
  return typeof value === "symbol" ? Number.NaN : Number(value);
}

function convert(specifier: string, value: unknown, show: (value: unknown) => string): string {
  switch (specifier) {
    case "s":
      return String(value);
    case "d":
    case "i":
      return typeof value === "bigint" ? `${value}n` : String(Math.trunc(toNumber(value)));
    case "f":
      return String(toNumber(value));
    case "j":
      return JSON.stringify(value) ?? "undefined";
    case "c":
      return "";
    default:
      return show(value);
  }
}

/** Fills in `%s` and its like, and returns the text followed by the values left over. */
export function applySpecifiers(values: unknown[], show: (value: unknown) => string): unknown[] {
  let next = 1;
  const text = (values[0] as string).replace(/%([sdifjoOc%])/g, (match, specifier: string) => {
    if (specifier === "%") return "%";
    return next < values.length ? convert(specifier, values[next++], show) : match;
  });
  return [text, ...values.slice(next)];
}
