import { invalidArgType } from "#core/errors/index";
import { validateString } from "#core/errors/validate";
import { parseInto } from "./legacy-parse";
import { complete, formatParts, NO_PARTS, type Parts } from "./legacy-parts";
import { resolveParts } from "./legacy-resolve";

export class Url {
  constructor() {
    Object.assign(this, NO_PARTS);
  }

  parse(this: LegacyUrl, url: unknown, parseQuery?: boolean, slashesDenoteHost?: boolean): LegacyUrl {
    validateString(url, "url");
    parseInto(this, url, parseQuery, slashesDenoteHost);
    return this;
  }

  format(this: LegacyUrl): string {
    return formatParts(this);
  }
  resolve(this: LegacyUrl, reference: unknown): string {
    return this.resolveObject(reference).format();
  }

  resolveObject(this: LegacyUrl, reference: unknown): LegacyUrl {
    const resolved = Object.assign(new Url(), resolveParts(this, parse(reference, false, true)));
    complete(resolved);
    return resolved;
  }
}

type LegacyUrl = Url & Parts;

export function parse(url: unknown, parseQuery?: boolean, slashesDenoteHost?: boolean): LegacyUrl {
  return url instanceof Url ? (url as LegacyUrl) : (new Url() as LegacyUrl).parse(url, parseQuery, slashesDenoteHost);
}

export function format(url: unknown): string {
  if (typeof url === "string") return parse(url).format();
  if (typeof url !== "object" || url === null) throw invalidArgType("urlObject", ["Object", "string"], url);
  return formatParts(url as Parts);
}

export function resolve(base: unknown, reference: unknown): string {
  return parse(base, false, true).resolve(reference);
}

export function resolveObject(base: unknown, reference: unknown): unknown {
  return base ? parse(base, false, true).resolveObject(reference) : reference;
}
