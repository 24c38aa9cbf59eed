// Whether a certificate is for a host or a mail address.
import type { Facts } from "#core/crypto/certificate/host";
import { invalidArgValue } from "#core/errors/index";
import { validateBoolean, validateObject, validateString } from "#core/errors/validate";

const FLAGS = { wildcards: true, partialWildcards: true, multiLabelWildcards: false, singleLabelSubdomains: false };

type Rules = typeof FLAGS & { subject: string };

function readRules(name: unknown, options: unknown = {}): Rules {
  validateString(name, "name");
  if (name.includes("\0")) throw invalidArgValue("name", name);
  validateObject(options, "options");
  const { subject = "default" } = options;
  validateString(subject, "options.subject");
  if (!["default", "always", "never"].includes(subject)) throw invalidArgValue("options.subject", subject);
  const rules = { ...FLAGS, subject };
  for (const flag of Object.keys(FLAGS) as (keyof typeof FLAGS)[]) {
    const { [flag]: value = FLAGS[flag] } = options;
    validateBoolean(value, `options.${flag}`);
    rules[flag] = value;
  }
  return rules;
}

function candidates(alternatives: string[], facts: Facts, field: string, { subject }: Rules): string[] {
  if (subject === "never" || (subject === "default" && alternatives.length > 0)) return alternatives;
  return [...alternatives, ...facts.subjectFields.filter(([name]) => name === field).map(([, value]) => value)];
}

function coversHost(pattern: string, host: string, rules: Rules): boolean {
  if (pattern === host) return true;
  if (host.startsWith("."))
    return pattern.endsWith(host) && !(rules.singleLabelSubdomains && pattern.slice(0, -host.length).includes("."));
  // One star, at either end of the first of three labels or more.
  const parts = rules.wildcards ? /^([a-z\d-]*)\*([a-z\d-]*)((?:\.[a-z\d-]+){2,})$/.exec(pattern) : null;
  if (parts === null) return false;
  const [, before, after, domain] = parts;
  const isWhole = before === "" && after === "";
  if (!isWhole && (!rules.partialWildcards || (before && after) || host.startsWith("xn--"))) return false;
  const filler = !isWhole ? "[a-z\\d-]*" : rules.multiLabelWildcards ? "[a-z\\d.-]+" : "[a-z\\d-]+";
  return host.endsWith(domain) && new RegExp(`^${before}${filler}${after}$`).test(host.slice(0, -domain.length));
}

export function matchHost(facts: Facts, host: string, options: unknown): string | undefined {
  const rules = readRules(host, options);
  return candidates(facts.hosts, facts, "CN", rules).find(name =>
    coversHost(name.toLowerCase(), host.toLowerCase(), rules),
  );
}

const withLowerDomain = (address: string) => address.replace(/@[^@]*$/, domain => domain.toLowerCase());

export function matchEmail(facts: Facts, email: string, options: unknown): string | undefined {
  const listed = candidates(facts.emails, facts, "emailAddress", readRules(email, options));
  return listed.map(withLowerDomain).includes(withLowerDomain(email)) ? email : undefined;
}
