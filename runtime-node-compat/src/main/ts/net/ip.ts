// The text of IP addresses.

const OCTET = /^(?:0|[1-9]\d{0,2})$/;
const GROUP = /^[\da-f]{1,4}$/i;
const ZONE = /%[\da-z.:-]+$/i;

function parseOctets(text: string): number[] | undefined {
  const parts = text.split(".");
  return parts.length === 4 && parts.every(part => OCTET.test(part) && Number(part) < 256)
    ? parts.map(Number)
    : undefined;
}

/** The eight 16-bit groups of an IPv6 address. */
function parseGroups(given: string): number[] | undefined {
  if (!given.includes(":")) return undefined;
  let text = given.replace(ZONE, "");
  const tailAt = text.lastIndexOf(":") + 1;
  const tail = parseOctets(text.slice(tailAt));
  if (tail)
    text = `${text.slice(0, tailAt)}${(tail[0] * 256 + tail[1]).toString(16)}:${(tail[2] * 256 + tail[3]).toString(16)}`;
  const halves = text.split("::").map(half => (half === "" ? [] : half.split(":")));
  const written = halves.flat();
  const isWhole = halves.length === 1 ? written.length === 8 : halves.length === 2 && written.length < 8;
  if (!isWhole || !written.every(group => GROUP.test(group))) return undefined;
  return [...halves[0], ...Array(8 - written.length).fill("0"), ...(halves[1] ?? [])].map(group =>
    Number.parseInt(group, 16),
  );
}

export const isIPv4 = (text: unknown): boolean => parseOctets(String(text)) !== undefined;
export const isIPv6 = (text: unknown): boolean => parseGroups(String(text)) !== undefined;
export const isIP = (text: unknown): 0 | 4 | 6 => (isIPv4(text) ? 4 : isIPv6(text) ? 6 : 0);

const MAPPED_PREFIX = 0xffffn;

/** An address as a 128-bit number, in which IPv4 addresses are IPv4-mapped. */
export function toNumber(text: string, isVersion6: boolean): bigint | undefined {
  if (isVersion6) return parseGroups(text)?.reduce((sum, group) => (sum << 16n) | BigInt(group), 0n);
  return parseOctets(text)?.reduce((sum, octet) => (sum << 8n) | BigInt(octet), MAPPED_PREFIX);
}

/** The shortest form, as RFC 5952 gives it. */
export function toText(value: bigint, isVersion6: boolean): string {
  const dotted = [24n, 16n, 8n, 0n].map(shift => (value >> shift) & 0xffn).join(".");
  if (!isVersion6) return dotted;
  if (value >> 32n === MAPPED_PREFIX) return `::ffff:${dotted}`;
  const groups = Array.from({ length: 8 }, (_, index) => ((value >> BigInt(112 - 16 * index)) & 0xffffn).toString(16));
  const text = `:${groups.join(":")}:`;
  const longestGap = text.match(/(?::0){2,}:/g)?.sort((a, b) => b.length - a.length)[0];
  return (longestGap ? text.replace(longestGap, "::") : text).replace(/^:(?!:)|(?<!:):$/g, "");
}
