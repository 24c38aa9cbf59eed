import { validateString } from "#core/errors/validate";
import { host } from "#core/module/host";
import { toPath } from "#core/module/import-meta";

export const main = host.mainPath();

/** `parent` is a folder, or a file in one. */
export function resolveSync(specifier: string, parent: string): string {
  validateString(specifier, "specifier");
  validateString(parent, "parent");
  const path = toPath(parent);
  return host.resolve(specifier, host.isFile(path) ? path : `${host.join(path)}/`, false);
}

export async function resolve(specifier: string, parent: string): Promise<string> {
  return resolveSync(specifier, parent);
}
