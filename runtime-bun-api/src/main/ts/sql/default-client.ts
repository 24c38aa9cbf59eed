// `Bun.sql` connects to the database that the environment names, when it is first used.
import { SQL } from "./index";

type Client = ReturnType<typeof SQL>;

let client: Client | undefined;

function connected(): Client {
  client ??= SQL();
  return client;
}

export const sql = new Proxy(function sql() {}, {
  apply: (_target, _receiver, args) => Reflect.apply(connected(), undefined, args),
  get: (target, name) => Reflect.get(name in target ? target : connected(), name),
});
