import { defineInterface } from "../idl";
import { host } from "./host";

class Navigator {
  get userAgent(): string {
    return `Bun/${host.bunVersion}`;
  }
  get platform(): string {
    return "Linux x86_64";
  }
  get hardwareConcurrency(): number {
    return host.processors();
  }
}

defineInterface(Navigator, ["userAgent", "platform", "hardwareConcurrency"]);

export const navigator = new Navigator();
