import { host as errors } from "#core/errors/host";
import type { Properties } from "#core/inspect/host";
import { currentAttempt } from "../attempt";
import { Asymmetric } from "../expect/asymmetric";
import { type Context, containsSubset, equality, type Verdict } from "../expect/verdict";
import { host } from "../runner/host";
import { currentFile } from "../runner/tree";
import { formatSnapshot } from "./format";

/** A copy of a value with the asymmetric matchers of `properties` in their places. */
function withMatchers(value: unknown, properties: unknown): unknown {
  if (properties instanceof Asymmetric) return properties;
  if (typeof value !== "object" || !value || typeof properties !== "object" || !properties) return value;
  const entries = Object.entries(properties)
    .map(([key, inner]) => [key, withMatchers((value as Properties)[key], inner)] as const)
    .filter(([key, replaced]) => replaced !== (value as Properties)[key]);
  if (entries.length === 0) return value;
  const replaced = Object.fromEntries(entries);
  if (Array.isArray(value)) return Object.assign([...value], replaced);
  const descriptors = { ...Object.getOwnPropertyDescriptors(value), ...Object.getOwnPropertyDescriptors(replaced) };
  return Object.create(Object.getPrototypeOf(value), descriptors);
}

/** Snapshots are numbered under their test's name and hint. Inline ones take a number too. */
function nextName(hint: string | undefined): string | undefined {
  const test = currentAttempt()?.names.join(" ");
  if (!test) return undefined;
  const name = hint ? `${test}: ${hint}` : test;
  const { snapshotCounts } = currentFile("A snapshot");
  snapshotCounts.set(name, (snapshotCounts.get(name) ?? 0) + 1);
  return `${name} ${snapshotCounts.get(name)}`;
}

type Check = (value: string, text: string | undefined, place: number) => string | undefined;

/** The arguments are an optional object of property matchers, and then an optional text. */
function match(context: Context, args: unknown[], check: Check): Verdict {
  if (context.isNot) throw new Error("A snapshot matcher cannot be used with .not");
  currentFile("A snapshot");
  const place = typeof args[0] === "object" ? 1 : 0;
  const properties = place === 1 ? args[0] : undefined;
  if (properties && !containsSubset(context.received, properties))
    return equality(context, false, properties, context.received);
  const value = formatSnapshot(withMatchers(context.received, properties)).toWellFormed();
  const expected = check(value, args[place] === undefined ? undefined : `${args[place]}`, place);
  const difference = () => import.meta.load<typeof import("../expect/difference")>("../expect/difference");
  return { pass: expected === undefined, detail: () => difference().describeTexts(value, `${expected}`) };
}

export function matchStored(context: Context, args: unknown[]): Verdict {
  return match(context, args, (value, hint) => {
    const name = nextName(hint);
    if (name === undefined) throw new Error("A snapshot matcher cannot be used outside a test");
    return host.checkSnapshot(currentFile("A snapshot").path, name, value);
  });
}

export function matchInline(context: Context, args: unknown[], matcher: string): Verdict {
  return match(context, args, (value, literal, place) => {
    nextName(undefined);
    const {
      file = "",
      line = 0,
      column = 0,
    } = errors.frames(context.site).find(frame => frame.file?.startsWith("/")) ?? {};
    return host.checkInlineSnapshot({ file, line, column, matcher, place }, literal, value);
  });
}
