import { host } from "#core/io/host";

const writer =
  (descriptor: number) =>
  (...values: unknown[]) =>
    host.print(
      descriptor,
      `${values.map(value => (typeof value === "object" ? JSON.stringify(value) : String(value))).join(" ")}\n`,
    );

export const console = { log: writer(1), error: writer(2) };
