import { installDeclared } from "#core/builtin/index";

/** Its members are declared in the folders that implement them. */
export const Bun = {};
installDeclared(Bun, "Bun");
Object.defineProperty(Bun, Symbol.toStringTag, { value: "Bun", configurable: true });

export default Bun;
