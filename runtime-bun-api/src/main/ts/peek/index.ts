import { host } from "#core/inspect/host";

const stateOf = (value: unknown) =>
  host.kindOf(value) === "Promise" ? host.promiseState(value as object) : { state: "fulfilled", result: value };

export function peek(value: unknown): unknown {
  const { state, result } = stateOf(value);
  return state === "pending" ? value : result;
}

peek.status = (value: unknown) => stateOf(value).state;
