import { defineLazy } from "#core/builtin/index";

const QUERIES = "4 6 Any Caa Cname Mx Naptr Ns Ptr Soa Srv Tlsa Txt".split(" ").map(suffix => `resolve${suffix}`);

export const QUERY_NAMES = ["resolve", "reverse", ...QUERIES];

/** Most programs want only `lookup`, so the resolvers load on first use. */
export function addResolverMembers(target: object, flavour: "callbacks" | "promises"): void {
  for (const name of ["Resolver", "getServers", "setServers", ...QUERY_NAMES])
    defineLazy(target, name, () => import.meta.load<typeof import("./resolver")>("./resolver")[flavour][name]);
}
