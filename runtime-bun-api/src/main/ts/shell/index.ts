import { validateString } from "#core/errors/validate";
import { host } from "./host";
import { ShellError } from "./output";
import { type Options, ShellPromise, toEnvironment } from "./promise";
import { parseTemplate } from "./template";

const SPECIAL = /^$|[\s\d~[\]#;*?{,}`$=()|<>&'"\\]/;

function quote(input: unknown): string {
  const text = `${input}`;
  return SPECIAL.test(text) ? `"${text.replace(/[$`"\\]/g, "\\$&")}"` : text;
}

function braces(pattern: unknown): string[] {
  validateString(pattern, "pattern");
  return host.braces(pattern);
}

/** Makes a `$` with defaults of its own. It is a function because `new` must give something callable. */
function Shell() {
  const defaults: Options = { cwd: ".", env: undefined, quiet: false, throws: true };
  const shell = (strings: TemplateStringsArray, ...values: unknown[]) =>
    new ShellPromise(parseTemplate(strings, values), defaults);
  const set = (changes: Partial<Options>) => {
    Object.assign(defaults, changes);
    return shell;
  };
  return Object.assign(Object.setPrototypeOf(shell, Shell.prototype), {
    cwd: (folder: unknown = ".") => set({ cwd: `${folder}` }),
    env: (variables?: unknown) => set({ env: toEnvironment(variables) }),
    nothrow: () => set({ throws: false }),
    throws: (throws: unknown) => set({ throws: Boolean(throws) }),
    braces,
    escape: quote,
    Shell,
    ShellPromise,
    ShellError,
  });
}
Object.setPrototypeOf(Shell.prototype, Function.prototype);

export const $ = Shell();
