import { notImplemented } from "#core/errors/index";
import { validateFunction, validateObject, validateUint32 } from "#core/errors/validate";
import { currentAttempt, totals } from "../attempt";
import { isThenable, keepTestOpen, whenSettled } from "../waiting";
import { Asymmetric, asymmetricMatchers, type Modifiers } from "./asymmetric";
import { collectionMatchers } from "./matchers/collections";
import { mockMatchers } from "./matchers/mocks";
import { snapshotMatchers } from "./matchers/snapshots";
import { throwMatchers } from "./matchers/throws";
import { valueMatchers } from "./matchers/values";
import { type Context, type Matcher, show, type Verdict } from "./verdict";

/** Runs a matcher, on the value that a promise gives if the context asks for that. */
function judge(context: Context, matcher: Matcher, args: never[]): Verdict | Promise<Verdict> {
  const { received, promise, isNot } = context;
  if (!promise) return matcher(context, ...args);
  const refuse = (detail: string) => ({ pass: isNot, detail: () => detail });
  if (!isThenable(received)) return refuse(`Expected promise\nReceived: ${show(received)}`);
  return whenSettled(received, ({ rejected, value }) =>
    rejected === (promise === "rejects")
      ? matcher({ ...context, received: value }, ...args)
      : refuse(
          `Expected promise that ${promise}\nReceived promise that ${rejected ? "rejected" : "resolved"}: ${show(value)}`,
        ),
  );
}

class Expect {
  readonly #context: Context;
  readonly #label: unknown;

  constructor(context: Context, label: unknown) {
    this.#context = context;
    this.#label = label;
  }

  get not(): Expect {
    return new Expect({ ...this.#context, isNot: !this.#context.isNot }, this.#label);
  }

  get resolves(): Expect {
    return new Expect({ ...this.#context, promise: "resolves" }, this.#label);
  }

  get rejects(): Expect {
    return new Expect({ ...this.#context, promise: "rejects" }, this.#label);
  }

  static define(name: string, matcher: Matcher): void {
    const needsSite = name.endsWith("InlineSnapshot");
    function check(this: Expect, ...args: never[]): Promise<unknown> | undefined {
      totals.assertions++;
      const attempt = currentAttempt();
      if (attempt) attempt.assertions++;
      const context = needsSite ? { ...this.#context, site: new Error() } : this.#context;
      const verdict = judge(context, matcher, args);
      const isLate = verdict instanceof Promise;
      if (!isLate && verdict.pass !== context.isNot) return undefined;
      // Made now, so that its stack shows the call even if the verdict comes later.
      const failure = new Error();
      Error.captureStackTrace(failure, check);
      const conclude = ({ pass, detail }: Verdict) => {
        if (pass !== context.isNot) return undefined;
        const chain = [context.promise, context.isNot && "not", name].filter(Boolean).join(".");
        const heading = this.#label || `expect(received).${chain}(${args.length > 0 ? "expected" : ""})`;
        throw Object.defineProperty(failure, "message", {
          value: `${heading}\n\n${detail()}\n`,
          writable: true,
          configurable: true,
        });
      };
      return isLate ? keepTestOpen(verdict.then(conclude)) : conclude(verdict);
    }
    Reflect.set(Expect.prototype, name, check);
  }
}

for (const group of [valueMatchers, collectionMatchers, throwMatchers, mockMatchers, snapshotMatchers]) {
  for (const [name, matcher] of Object.entries<Matcher>(group)) Expect.define(name, matcher);
}

/** `expect` itself, `expect.not`, `expect.resolvesTo` and so on. */
const families = new Map<object, Modifiers>();

function family(isNot: boolean, promise: Context["promise"]) {
  const matchers = asymmetricMatchers({ isNot, promise });
  families.set(matchers, { isNot, promise });
  return matchers;
}

function extend(matchers: unknown): void {
  validateObject(matchers, "matchers");
  const { adaptMatcher } = import.meta.load<typeof import("./custom")>("./custom");
  for (const name in matchers) {
    const custom = matchers[name];
    // The namespace of a CommonJS package has its exports as `default` too.
    if (name === "default" && typeof custom === "object") continue;
    validateFunction(custom, `matchers.${name}`);
    const matcher = adaptMatcher(name, custom);
    Expect.define(name, matcher);
    for (const [holder, modifiers] of families) {
      const accepts = (args: never[], received: unknown) =>
        (matcher({ ...modifiers, received }, ...args) as Verdict).pass;
      const title = modifiers.isNot ? `not ${name}` : name;
      Reflect.set(
        holder,
        name,
        (...args: never[]) => new Asymmetric(modifiers, value => accepts(args, value), title, [args]),
      );
    }
  }
}

function expectAssertions(count: number | "some"): void {
  const attempt = currentAttempt();
  if (!attempt) throw new Error("Assertions can be counted only inside a test");
  attempt.expectedAssertions = count;
}

export const expect = Object.assign(
  (received?: unknown, label?: unknown) => new Expect({ received, isNot: false, promise: "" }, label),
  asymmetricMatchers({ isNot: false, promise: "" }),
  {
    not: Object.assign(family(true, ""), { resolvesTo: family(true, "resolves"), rejectsTo: family(true, "rejects") }),
    resolvesTo: Object.assign(family(false, "resolves"), { not: family(true, "resolves") }),
    rejectsTo: Object.assign(family(false, "rejects"), { not: family(true, "rejects") }),
    extend,
    hasAssertions: () => expectAssertions("some"),
    assertions(count: unknown) {
      validateUint32(count, "count");
      expectAssertions(count);
    },
    unreachable(why: unknown = "reached unreachable code"): never {
      throw typeof why === "string" ? Object.assign(new Error(why), { name: "UnreachableError" }) : why;
    },
    addSnapshotSerializer(): never {
      throw notImplemented("expect.addSnapshotSerializer");
    },
  },
);
families.set(expect, { isNot: false, promise: "" });
