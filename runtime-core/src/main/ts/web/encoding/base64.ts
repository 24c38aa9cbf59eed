import { missingArgs } from "#core/errors/index";
import { domException } from "../idl";
import { host } from "./host";

function refuse(message: string): never {
  throw domException(message, "InvalidCharacterError");
}

function inputOf(args: unknown[]): string {
  if (args.length === 0) throw missingArgs("input");
  return `${args[0]}`;
}

export function btoa(...args: [text: string]): string {
  return host.btoa(inputOf(args)) ?? refuse("The string contains invalid characters.");
}

export function atob(...args: [base64: string]): string {
  return host.atob(inputOf(args)) ?? refuse("The string contains invalid characters.");
}

for (const convert of [atob, btoa]) Object.defineProperty(convert, "length", { value: 1 });
