import { expect } from "./expect/index";
import { clock, setSystemTime } from "./mock/clock";
import { clearAllMocks, createMock, resetAllMocks } from "./mock/function";
import { mockModule } from "./mock/module";
import { restoreAllMocks, spyOn } from "./mock/spy";
import { describe, hooks, setDefaultTimeout, test } from "./runner/register";

const mock = Object.assign((implementation?: unknown) => createMock(implementation), {
  module: mockModule,
  restore: restoreAllMocks,
  clearAllMocks,
});

const jest = {
  fn: mock,
  mock: mockModule,
  spyOn,
  restoreAllMocks,
  clearAllMocks,
  resetAllMocks,
  setSystemTime,
  setTimeout: setDefaultTimeout,
};
for (const [name, method] of Object.entries(clock)) {
  Reflect.set(jest, name, (given: never) => method(given) ?? jest);
}

/** Types are checked by the compiler, so at run time every chain of calls is accepted. */
const expectTypeOf: () => unknown = new Proxy(() => {}, {
  apply: () => expectTypeOf,
  get: (_, key) => (key === "then" || typeof key === "symbol" ? undefined : expectTypeOf),
});

export default {
  test,
  it: test,
  xtest: test.skip,
  xit: test.skip,
  describe,
  xdescribe: describe.skip,
  ...hooks,
  setDefaultTimeout,
  expect,
  expectTypeOf,
  mock,
  spyOn,
  setSystemTime,
  jest,
  vi: jest,
};
