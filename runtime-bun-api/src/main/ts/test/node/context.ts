import { codedError, notImplemented } from "#core/errors/index";
import { validateFunction } from "#core/errors/validate";
import { AbortController, type AbortSignal } from "#core/web/events/abort";
import assert from "#node/assert/index";
import { host } from "../runner/host";
import { currentFile } from "../runner/tree";
import { MockTracker } from "./mock";

export interface Options {
  skip?: unknown;
  todo?: unknown;
  timeout?: number;
  plan?: number;
}

type Body = (context: unknown, done?: (error?: unknown) => void) => unknown;
type Check = (...args: unknown[]) => unknown;

export const customAssertions = new Map<string, Check>();

const testFailure = (message: string, cause?: unknown) =>
  codedError(Error, "ERR_TEST_FAILURE", message, cause ? { cause } : {});
const pause = (millis: number) => new Promise<void>(resolve => host.after(millis, resolve));

/** The name, the options and the function are each optional. */
export function readDeclaration(given: unknown[]): { name: string; options: Options; body: Body } {
  const body = given.find(item => typeof item === "function") as Body | undefined;
  const options = given.find(item => typeof item === "object" && item !== null) ?? {};
  return {
    name: typeof given[0] === "string" ? given[0] : body?.name || "<anonymous>",
    options,
    body: body ?? (() => {}),
  };
}

export async function callBody(body: Body, context: TestContext): Promise<void> {
  validateFunction(body as unknown, "fn");
  if (body.length < 2) await body.call(context, context);
  else
    await new Promise<void>((resolve, reject) =>
      body.call(context, context, error => (error ? reject(error) : resolve())),
    );
}

export let runBody: (context: TestContext, body: Body, options: Options) => Promise<void>;

export class TestContext {
  readonly #names: string[];
  readonly #ended = new AbortController();
  readonly #hooks = { after: [] as Body[], beforeEach: [] as Body[], afterEach: [] as Body[] };
  readonly #failures: unknown[] = [];
  /** Subtests and `before` hooks run one after another. */
  #queue: Promise<void> = Promise.resolve();
  #planned: number | undefined;
  #counted = 0;
  #assert: Record<string, Check> | undefined;
  readonly mock = new MockTracker();
  readonly filePath = currentFile("node:test").path;
  /** Set once the test has said that its outcome does not count. */
  excuse: "skip" | "todo" | undefined;

  constructor(names: string[]) {
    this.#names = names;
  }

  static {
    runBody = (context, body, options) => context.#run(body, options);
  }

  get name(): string {
    return this.#names.at(-1) ?? "<root>";
  }

  get fullName(): string {
    return this.#names.join(" > ");
  }

  get signal(): AbortSignal {
    return this.#ended.signal;
  }

  get assert(): Record<string, Check> {
    const checks = Object.entries(assert).filter(
      ([name, check]) => typeof check === "function" && /^(?!strict$)[a-z]/.test(name),
    );
    const snapshot = () => {
      throw notImplemented("t.assert.snapshot");
    };
    const counting =
      (check: Check): Check =>
      (...args) => {
        this.#counted++;
        return check.apply(this, args);
      };
    this.#assert ??= Object.fromEntries(
      [...checks, ["snapshot", snapshot], ...customAssertions].map(([name, check]) => [name, counting(check as Check)]),
    );
    return this.#assert as Record<string, Check>;
  }

  diagnostic(message: unknown): void {
    host.print(`${message}\n`);
  }

  plan(count: number): void {
    this.#planned = count;
  }

  skip(): void {
    this.excuse = "skip";
  }

  todo(): void {
    this.excuse = "todo";
  }

  before(body: Body): void {
    this.#enqueue(() => callBody(body, this));
  }

  after(body: Body): void {
    this.#hooks.after.push(body);
  }

  beforeEach(body: Body): void {
    this.#hooks.beforeEach.push(body);
  }

  afterEach(body: Body): void {
    this.#hooks.afterEach.push(body);
  }

  /** A subtest is not listed by itself. If it fails, so does this test. */
  test(...given: unknown[]): Promise<void> {
    const { name, options, body } = readDeclaration(given);
    const child = new TestContext([...this.#names, name]);
    child.#hooks.beforeEach.push(...this.#hooks.beforeEach);
    child.#hooks.afterEach.push(...this.#hooks.afterEach);
    this.#counted++;
    return this.#enqueue(async () => {
      if (options.skip) return;
      try {
        for (const hook of this.#hooks.beforeEach) await callBody(hook, child);
        await child.#run(body, options);
      } catch (error) {
        if (!options.todo && !child.excuse) throw testFailure(`The subtest "${child.fullName}" failed`, error);
      } finally {
        for (const hook of this.#hooks.afterEach) await callBody(hook, child);
      }
    });
  }

  async waitFor(condition: () => unknown, { interval = 50, timeout = 1000 } = {}): Promise<unknown> {
    for (const deadline = host.now() + timeout; ; await pause(interval)) {
      try {
        return await condition();
      } catch (cause) {
        if (host.now() >= deadline) throw new Error("waitFor() timed out", { cause });
      }
    }
  }

  #enqueue(work: () => Promise<void>): Promise<void> {
    this.#queue = this.#queue.then(work).catch(error => void this.#failures.push(error));
    return this.#queue;
  }

  async #run(body: Body, options: Options): Promise<void> {
    this.#planned ??= options.plan;
    try {
      await callBody(body, this);
      await this.#queue;
      if (this.#failures.length > 0) throw this.#failures[0];
      if (this.#planned !== undefined && this.#planned !== this.#counted)
        throw testFailure(`plan expected ${this.#planned} assertions but received ${this.#counted}`);
    } finally {
      for (const hook of this.#hooks.after) await callBody(hook, this);
      this.mock.reset();
      this.#ended.abort();
    }
  }
}
