// Whether a certificate is for a host, by RFC 6125.
import { isIP, toNumber } from "#node/net/ip";
import { wrongName } from "./errors";

interface Named {
  subject?: { CN?: string | string[] };
  subjectaltname?: string;
}

const labelsOf = (name: string) =>
  name
    .replace(/\.$/, "")
    .replace(/[A-Z]/g, letter => letter.toLowerCase())
    .split(".");

function matches(pattern: string, hostname: string): boolean {
  const [first, ...rest] = labelsOf(pattern);
  const [label, ...domain] = labelsOf(hostname);
  if (![first, ...rest].every(part => /^[!-~]+$/.test(part)) || rest.join(".") !== domain.join(".")) return false;
  const pieces = first.split("*");
  // A star means nothing in an internationalized label.
  if (pieces.length === 1 || first.includes("xn--")) return first === label;
  if (pieces.length > 2 || rest.length < 2) return false;
  return label.length >= first.length - 1 && label.startsWith(pieces[0]) && label.endsWith(pieces[1]);
}

function namesOfKind(list: string, kind: string): string[] {
  const entries = list.match(/(?:"(?:[^"\\]|\\.)*"|[^,]|,(?! ))+/g) ?? [];
  return entries
    .map(entry => entry.trimStart())
    .filter(entry => entry.startsWith(kind))
    .map(entry => entry.slice(kind.length))
    .map(name => (name.startsWith('"') ? JSON.parse(name) : name));
}

function sameAddress(one: string, other: string): boolean {
  const family = isIP(one);
  return family === isIP(other) && toNumber(one, family === 6) === toNumber(other, family === 6);
}

function findProblem(hostname: string, { subject, subjectaltname = "" }: Named): string | undefined {
  if (isIP(hostname)) {
    const addresses = namesOfKind(subjectaltname, "IP Address:").filter(isIP);
    if (addresses.some(address => sameAddress(hostname, address))) return undefined;
    return `IP: ${hostname} is not in the cert's list: ${addresses.join(", ")}`;
  }
  const names = namesOfKind(subjectaltname, "DNS:");
  const candidates = names.length > 0 ? names : [subject?.CN || []].flat();
  if (candidates.some(pattern => matches(pattern, hostname))) return undefined;
  if (names.length > 0) return `Host: ${hostname}. is not in the cert's altnames: ${subjectaltname}`;
  return candidates.length > 0
    ? `Host: ${hostname}. is not cert's CN: ${subject?.CN}`
    : "Cert does not contain a DNS name";
}

export function checkServerIdentity(hostname: unknown, cert: Named): Error | undefined {
  const name = `${hostname}`.replace(/\.$/, "");
  const problem = findProblem(name, cert);
  return problem === undefined ? undefined : wrongName(problem, name, cert);
}
