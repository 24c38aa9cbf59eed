// `process.binding`: the parts of Node's old internals that packages still read.
import { host as errors } from "#core/errors/host";
import { notImplemented } from "#core/errors/index";
import { host as modules } from "#core/module/host";

const builtin = (name: string) => modules.builtin(`node:${name}`) as Record<string, unknown>;

function uv(): object {
  const { getSystemErrorName, getSystemErrorMap, getSystemErrorMessage } = builtin("util");
  return {
    errname: getSystemErrorName,
    ...Object.fromEntries(errors.errnoTable().map(([errno, code]) => [`UV_${code}`, errno])),
    getErrorMap: getSystemErrorMap,
    getErrorMessage: getSystemErrorMessage,
  };
}

const makers: Record<string, () => object> = {
  uv,
  constants: () => Object.fromEntries(["os", "fs", "crypto", "zlib"].map(name => [name, builtin(name).constants])),
  util: () => ({ ...builtin("util/types") }),
  // Packages read the names. Node's values are its sources.
  natives: () => Object.fromEntries((builtin("module").builtinModules as string[]).map(name => [name, ""])),
  config: () => ({ isDebugBuild: false, fipsMode: false, hasIntl: true, noBrowserGlobals: false, bits: 64 }),
  buffer: () => ({ kMaxLength: builtin("buffer").kMaxLength, kStringMaxLength: builtin("buffer").kStringMaxLength }),
  http_parser: () => ({ HTTPParser: builtin("_http_common").HTTPParser, methods: builtin("_http_common").methods }),
  tty_wrap: () => ({ isTTY: builtin("tty").isatty }),
};

const made = new Map<string, object>();

export function binding(name: string): object {
  if (!Object.hasOwn(makers, name)) throw notImplemented(`process.binding("${name}")`);
  if (!made.has(name)) made.set(name, makers[name]());
  return made.get(name) as object;
}
