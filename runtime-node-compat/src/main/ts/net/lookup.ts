import { host } from "#core/net/host";
import type { Lookup } from "./options";

export const systemLookup: Lookup = (name, { family, all }, done) => {
  host.lookup(name, (error, addresses) => {
    if (error) return done(error, []);
    const every = addresses.map(address => ({ address, family: address.includes(":") ? 6 : 4 }));
    const wanted = every.filter(found => !family || String(family).endsWith(String(found.family)));
    const found = wanted.length > 0 ? wanted : every;
    if (all) done(null, found);
    else done(null, found[0].address, found[0].family);
  });
};
