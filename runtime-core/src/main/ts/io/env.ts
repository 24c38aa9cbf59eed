import { codedError } from "#core/errors/index";
import { host } from "./host";

type Variables = Record<string, string | undefined>;

function assign(variables: Variables, name: string | symbol, value: unknown): boolean {
  const key = `${name as string}`;
  const text = `${value as string}`;
  if (key !== "") {
    variables[key] = text;
    host.setVariable(key, text);
  }
  return true;
}

const traps: ProxyHandler<Variables> = {
  set: assign,
  defineProperty(variables, name, descriptor) {
    const isAccessor = "get" in descriptor || "set" in descriptor;
    if (isAccessor || !(descriptor.configurable && descriptor.writable && descriptor.enumerable)) {
      throw codedError(
        TypeError,
        "ERR_INVALID_OBJECT_DEFINE_PROPERTY",
        isAccessor
          ? "'process.env' does not accept an accessor(getter/setter) descriptor"
          : "'process.env' only accepts a configurable, writable, and enumerable data descriptor",
      );
    }
    return assign(variables, name, descriptor.value);
  },
  deleteProperty(variables, name) {
    if (typeof name === "string") host.removeVariable(name);
    return Reflect.deleteProperty(variables, name);
  },
};

/** `process.env`. Reads go straight to a copy, and writes also to the runtime's environment. */
export const env: Variables = new Proxy(host.variables() as Variables, traps);

/** From now on another thread may change the environment, so every read refreshes the copy first. */
export function shareEnvironment(): void {
  const refresh = (variables: Variables, name: string | symbol): Variables => {
    if (typeof name === "string") {
      const value = host.variable(name);
      if (value === undefined) delete variables[name];
      else variables[name] = value;
    }
    return variables;
  };
  traps.get = (variables, name) => Reflect.get(refresh(variables, name), name);
  traps.has = (variables, name) => name in refresh(variables, name);
  traps.getOwnPropertyDescriptor = (variables, name) => Object.getOwnPropertyDescriptor(refresh(variables, name), name);
  traps.ownKeys = () => Object.keys(host.variables());
}
