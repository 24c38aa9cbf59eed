import { host } from "./host";

const MILLIS_PER_TICK = 10;

export function cpus() {
  const descriptions = host.kernelFile("/proc/cpuinfo").split("\n\n");
  const lines = host.kernelFile("/proc/stat").match(/^cpu\d+ .*/gm) ?? [];
  return lines.map((line, index) => {
    const [, user, nice, sys, idle, , irq] = line.split(/ +/).map(ticks => Number(ticks) * MILLIS_PER_TICK);
    const description = descriptions[index] ?? "";
    return {
      model: /^model name\s*: (.*)/m.exec(description)?.[1] ?? "unknown",
      speed: Number(/^cpu MHz\s*: (\d+)/m.exec(description)?.[1] ?? 0),
      times: { user, nice, sys, idle, irq },
    };
  });
}

/** An IPv6 address has its longest run of zero groups left out. */
function addressText(bytes: Uint8Array): string {
  if (bytes.length === 4) return bytes.join(".");
  const groups = Array.from({ length: 8 }, (_, i) => (bytes[2 * i] * 256 + bytes[2 * i + 1]).toString(16)).join(":");
  const longest = groups.match(/\b0(?::0)+\b/g)?.sort((a, b) => b.length - a.length)[0];
  return longest ? groups.replace(new RegExp(`(^|:)${longest}(:|$)`), "::") : groups;
}

export function networkInterfaces(): Record<string, object[]> {
  const addresses = host.addresses();
  const interfaces: Record<string, object[]> = {};
  for (const { name, bytes, mask, scope, internal } of addresses) {
    if (mask === undefined) continue;
    const hardware = addresses.find(other => !other.mask && other.name === name.split(":")[0])?.bytes;
    const mac = Array.from(hardware ?? new Uint8Array(6), byte => byte.toString(16).padStart(2, "0")).join(":");
    const prefixLength = mask.reduce((bits, byte) => bits + Math.clz32(~(byte << 24)), 0);
    const address = addressText(bytes);
    const family = bytes.length === 4 ? "IPv4" : "IPv6";
    const entry = { address, netmask: addressText(mask), family, mac, internal, cidr: `${address}/${prefixLength}` };
    interfaces[name] ??= [];
    interfaces[name].push(family === "IPv4" ? entry : { ...entry, scopeid: scope });
  }
  return interfaces;
}
