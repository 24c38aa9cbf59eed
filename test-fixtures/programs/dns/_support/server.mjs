// A small authoritative DNS server on 127.0.0.1, over UDP and TCP.
//
// A zone maps a lower-case name to a list of records `[type, data, ttl = 60]`, or to one of the words
// FORMERR, SERVFAIL, NOTIMP, REFUSED (answer with that code) and SILENT (never answer).
import { createSocket } from "node:dgram";
import dns from "node:dns";
import { once } from "node:events";
import { createServer } from "node:net";

const TYPES = {
  A: 1,
  NS: 2,
  CNAME: 5,
  SOA: 6,
  PTR: 12,
  MX: 15,
  TXT: 16,
  AAAA: 28,
  SRV: 33,
  NAPTR: 35,
  ANY: 255,
  CAA: 257,
};
const CODES = { FORMERR: 1, SERVFAIL: 2, NXDOMAIN: 3, NOTIMP: 4, REFUSED: 5 };
const UDP_LIMIT = 512;

const u16 = n => [n >> 8, n & 255];
const u32 = n => [...u16(n >>> 16), ...u16(n & 0xffff)];
const counted = text => [Buffer.byteLength(text), ...Buffer.from(text)];
const domain = name => [...name.split(".").filter(Boolean).flatMap(counted), 0];
const ENCODERS = {
  A: address => address.split(".").map(Number),
  AAAA: address => address.split(":").flatMap(group => u16(parseInt(group, 16))), // all eight groups
  NS: domain,
  CNAME: domain,
  PTR: domain,
  MX: ([priority, host]) => [...u16(priority), ...domain(host)],
  TXT: chunks => chunks.flatMap(counted),
  SRV: ([priority, weight, port, host]) => [...[priority, weight, port].flatMap(u16), ...domain(host)],
  SOA: ([server, mailbox, ...numbers]) => [...domain(server), ...domain(mailbox), ...numbers.flatMap(u32)],
  CAA: ([flags, tag, value]) => [flags, ...counted(tag), ...Buffer.from(value)],
  NAPTR: ([order, preference, flags, service, regexp, next]) => [
    ...u16(order),
    ...u16(preference),
    ...[flags, service, regexp].flatMap(counted),
    ...domain(next),
  ],
};

function parseQuestion(packet) {
  const labels = [];
  let at = 12;
  for (; packet[at]; at += packet[at] + 1) labels.push(packet.toString("latin1", at + 1, at + 1 + packet[at]));
  const type = Object.keys(TYPES).find(name => TYPES[name] === packet.readUInt16BE(at + 1));
  return { name: labels.join(".").toLowerCase(), type, bytes: packet.subarray(12, at + 5) };
}

/** The encoded records of `name`, following aliases. The first owner is a compression pointer to the question. */
function answersFor(zone, name, wanted, owner = [0xc0, 12]) {
  return (zone[name] ?? []).flatMap(([type, data, ttl = 60]) => {
    const body = ENCODERS[type](data);
    const record = [...owner, ...u16(TYPES[type]), ...u16(1), ...u32(ttl), ...u16(body.length), ...body];
    if (wanted === type || wanted === "ANY") return [record];
    return type === "CNAME" ? [record, ...answersFor(zone, data, wanted, domain(data))] : [];
  });
}

function respond(zone, packet, { name, type, bytes }, limit) {
  const entry = zone[name] ?? "NXDOMAIN";
  if (entry === "SILENT") return null;
  const code = Array.isArray(entry) ? 0 : CODES[entry];
  const build = (answers, truncated) =>
    Buffer.from([
      packet[0],
      packet[1],
      truncated ? 0x87 : 0x85,
      0x80 | code,
      ...[1, answers.length, 0, 0].flatMap(u16),
      ...bytes,
      ...answers.flat(),
    ]);
  const whole = build(code ? [] : answersFor(zone, name, type), false);
  return whole.length > limit ? build([], true) : whole;
}

export async function startServer(zone) {
  const queries = [],
    connections = new Set();
  let notify = () => {};
  function handle(transport, packet, limit) {
    const question = parseQuestion(packet);
    queries.push(`${transport} ${question.type} ${question.name}`);
    notify();
    return respond(zone, packet, question, limit);
  }

  const tcp = createServer(socket => {
    let pending = Buffer.alloc(0);
    connections.add(socket.on("error", () => {}));
    socket.on("data", chunk => {
      pending = Buffer.concat([pending, chunk]);
      while (pending.length >= 2 && pending.length >= 2 + pending.readUInt16BE(0)) {
        const end = 2 + pending.readUInt16BE(0),
          reply = handle("tcp", pending.subarray(2, end), Infinity);
        pending = pending.subarray(end);
        if (reply) socket.write(Buffer.from([...u16(reply.length), ...reply]));
      }
    });
  });
  await once(tcp.listen(0, "127.0.0.1"), "listening");
  const { port } = tcp.address();

  const udp = createSocket("udp4", (packet, from) => {
    const reply = handle("udp", packet, UDP_LIMIT);
    if (reply) udp.send(reply, from.port, from.address);
  });
  await once(udp.bind(port, "127.0.0.1"), "listening");

  // A query that strays to the default resolver ends here too.
  const address = `127.0.0.1:${port}`;
  aim(dns, { address });
  aim(dns.promises, { address });

  return {
    address,
    queries,
    nextQuery: () => new Promise(resolve => (notify = resolve)),
    close() {
      udp.close();
      tcp.close();
      for (const socket of connections) socket.destroy();
    },
  };
}

/** Points a resolver at `servers`, and throws unless that took effect, so that no query can leave the machine. */
export function aim(resolver, ...servers) {
  const addresses = servers.map(server => server.address);
  resolver.setServers(addresses);
  if (resolver.getServers().join() !== addresses.join()) throw new Error("setServers had no effect");
  return resolver;
}

/** Copies records with their keys sorted and without the `type` label, which runtimes add in different places. */
export function tidy(value) {
  if (Array.isArray(value)) return value.map(tidy);
  if (typeof value !== "object" || value === null) return value;
  return Object.fromEntries(
    Object.keys(value)
      .filter(key => key !== "type")
      .sort()
      .map(key => [key, value[key]]),
  );
}
