source _support/report.sh

mkdir -p src test
cat > bunfig.toml <<'END'
[test]
preload = "./test/setup.ts"
pathIgnorePatterns = ["test/old/**"]
coverageThreshold = { lines = 0.5, functions = 0.5 }
END
cat > src/mail.ts <<'END'
export function send(to: string): string {
  throw new Error(`no mail for ${to}`);
}
END
cat > src/app.ts <<'END'
import { send } from "./mail";
export function serve() {
  return Bun.serve({ port: 0, hostname: "127.0.0.1", fetch: request => new Response(send(new URL(request.url).pathname)) });
}
export function debounce(action: () => void, millis: number) {
  let timer;
  return () => {
    clearTimeout(timer);
    timer = setTimeout(action, millis);
  };
}
END
cat > test/setup.ts <<'END'
import { afterEach, jest, mock, setDefaultTimeout } from "bun:test";
setDefaultTimeout(120_000);
mock.module("../src/mail", async () => ({ send: mock(to => `sent ${to}`) }));
afterEach(() => { jest.useRealTimers(); jest.restoreAllMocks(); });
END
mkdir test/old && echo 'throw new Error("ignored")' > test/old/a.test.ts
cat > test/app.test.ts <<'END'
import { afterAll, describe, expect, spyOn, test, vi } from "vitest";
import * as app from "../src/app";
import { send } from "../src/mail";

describe("server", () => {
  const server = app.serve();
  const get = (path: string) => fetch(new URL(path, server.url)).then(response => response.text());
  afterAll(() => server.stop(true));
  test("blocks on a promise", () => {
    expect(get("/a")).resolves.toBe("sent /a");
    expect(send).toHaveBeenLastCalledWith("/a");
  });
  test("waits after a socket has resumed it", async () => {
    await get("/b");
    await expect(get("/c")).resolves.toBe("sent /c");
    await expect(get("/d").then(Promise.reject.bind(Promise))).rejects.toBe("sent /d");
  });
  test("fails on a check that it did not await", async () => {
    await get("/e");
    expect(get("/f")).resolves.toBe("other");
  });
});
test("fake timers", () => {
  vi.useFakeTimers({ now: 1000 });
  const times: number[] = [];
  const poke = app.debounce(() => times.push(Date.now()), 100);
  poke();
  vi.advanceTimersByTime(60);
  poke();
  vi.runAllTimers();
  expect([times, performance.now(), vi.getTimerCount()]).toEqual([[1160], 160, 0]);
});
test("a spy on an export", () => {
  spyOn(app, "debounce").mockReturnValue(7);
  expect(app.debounce()).toBe(7);
});
let tries = 0;
test("retried", () => expect(++tries).toBe(3), { retry: 2 });
test("a stray rejection fails its test", async () => { Promise.reject(new Error("stray")); await Bun.sleep(1); });
const order: number[] = [];
const gate = Promise.withResolvers<void>();
test.concurrent("first", async () => { await gate.promise; order.push(1); });
test.concurrent("second", () => { order.push(2); gate.resolve(); });
test("concurrent tests overlap", () => expect(order).toEqual([2, 1]));
test("shows a difference", () => expect({ a: 1, b: "<x>" }).toEqual({ a: 2, b: "<x>" }));
END
cat > test/node.test.js <<'END'
import assert from "node:assert";
import { describe, it, test } from "node:test";
describe("node", () => it("mocks", t => {
  const door = { open: how => how };
  t.mock.method(door, "open", () => "stuck");
  assert.deepStrictEqual([door.open(1), door.open.mock.calls[0].arguments, t.fullName], ["stuck", [1], "node > mocks"]);
}));
test("subtest fails", async t => { await t.test("inner", () => assert.fail()); });
test("skips itself", t => t.skip());
END
run_tests --coverage --coverage-reporter=lcov --reporter=junit --reporter-outfile=junit.xml
sed -nE 's/^(\((pass|fail|skip)\) [^[]*[^[ ]).*/\1/p' "$report" | LC_ALL=C sort
grep -E '^[-+] ' "$report" | tail -4
# Here bunj differs: Bun loses the line of a matcher that an arrow function returns.
grep -o 'app.test.ts:[0-9]*' "$report" | tail -1
echo "JUnit: $(grep -c '<testcase' junit.xml) cases, $(grep -c '<failure' junit.xml) failures"
grep -E '^(SF|FNF|FNH):' coverage/lcov.info
