import { host, textOf } from "./host";

export const JSONC = { parse: (input: unknown) => host.JSONC(textOf(input)) };
