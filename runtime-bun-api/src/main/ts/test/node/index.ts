// node:test, declared to the runner of `bunj test`.

import { notImplemented } from "#core/errors/index";
import { AbortController } from "#core/web/events/abort";
import { currentAttempt } from "../attempt";
import { describe as bunDescribe, test as bunTest, hooks } from "../runner/register";
import { currentFile, type HookName } from "../runner/tree";
import { callBody, customAssertions, type Options, readDeclaration, runBody, TestContext } from "./context";
import { MockTracker } from "./mock";

const contexts = new WeakMap<object, TestContext>();

/** A test's hooks and its function share one context. */
function currentContext(): TestContext {
  const attempt = currentAttempt();
  if (!attempt) return new TestContext([]);
  if (!contexts.has(attempt)) contexts.set(attempt, new TestContext(attempt.names));
  return contexts.get(attempt) as TestContext;
}

async function runTest(body: ReturnType<typeof readDeclaration>["body"], options: Options): Promise<void> {
  const [attempt, context] = [currentAttempt(), currentContext()];
  try {
    await runBody(context, body, options);
  } finally {
    if (attempt) attempt.excuse = context.excuse;
  }
}

function withModifiers(declare: (declaration: ReturnType<typeof readDeclaration>) => void) {
  const marked =
    (marks: Options) =>
    (...given: unknown[]): Promise<void> => {
      const declaration = readDeclaration(given);
      declare({ ...declaration, options: { ...declaration.options, ...marks } });
      return Promise.resolve();
    };
  // As in Node without --test-only, `only` changes nothing.
  return Object.assign(marked({}), { skip: marked({ skip: true }), todo: marked({ todo: true }), only: marked({}) });
}

const chosen = (base: typeof bunTest, { skip, todo }: Options) => (skip ? base.skip : todo ? base.todo : base);

const test = withModifiers(({ name, options, body }) => {
  if (!currentFile("test()").collecting) void currentContext().test(name, options, body);
  else chosen(bunTest, options)(name, () => runTest(body, options), { timeout: options.timeout });
});

const describe = withModifiers(({ name, options, body }) => {
  const { signal } = new AbortController();
  chosen(bunDescribe, options)(name, () => body({ name, signal }));
});

function hook(name: HookName) {
  return (body: Parameters<typeof callBody>[0], options?: Options) =>
    hooks[name](() => callBody(body, currentContext()), options);
}

function missing(name: string) {
  return () => {
    throw notImplemented(`${name} of node:test`);
  };
}

export default Object.assign(test, {
  test,
  it: test,
  describe,
  suite: describe,
  before: hook("beforeAll"),
  after: hook("afterAll"),
  beforeEach: hook("beforeEach"),
  afterEach: hook("afterEach"),
  mock: new MockTracker(),
  assert: {
    register: (name: string, check: (...args: unknown[]) => unknown) => void customAssertions.set(name, check),
  },
  run: missing("run"),
  snapshot: { setDefaultSnapshotSerializers: missing("snapshot"), setResolveSnapshotPath: missing("snapshot") },
});
