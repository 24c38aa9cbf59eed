// A small npm registry on loopback: registry.mjs TABLE LOG. It prints two ports, and serves the same on both.
//
// The table is read again for each request. A line is NAME@VERSION, and optionally a JSON object of package.json
// fields. These fields are for the registry itself:
//   files     more files, by path. index.js, unless given, exports "NAME@VERSION"
//   links     symbolic links, by path
//   tag       the dist-tag of this version, in place of latest
//   released  its time of release
//   corrupt   true for a tarball that does not match its integrity
//   faults    what happens to the first requests for the tarball: "busy", "cut", "stall" or "moved" to the other port
// Folders before a package's name are ignored, so one server can play several registries.
// /repos/OWNER/NAME/tarball/REF serves the last version of NAME as a git host does.
// Each request adds its path and its Authorization header to the log.
import { createHash } from "node:crypto";
import { once } from "node:events";
import { appendFileSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { gzipSync } from "node:zlib";

const [table, log] = process.argv.slice(2);
const attempts = new Map();

function releases(wanted) {
  return readFileSync(table, "utf8")
    .split("\n")
    .map(line => /^(\S+)@(\S+) ?(.*)/.exec(line))
    .filter(match => match?.[1] === wanted)
    .map(([, name, version, fields]) => ({ name, version, ...JSON.parse(fields || "{}") }));
}

function manifest(release) {
  const own = ["files", "links", "tag", "released", "corrupt", "faults"];
  return Object.fromEntries(Object.entries(release).filter(([key]) => !own.includes(key)));
}

function tarEntry(path, type, text, target = "") {
  const content = Buffer.from(text);
  const entry = Buffer.alloc(512 + Math.ceil(content.length / 512) * 512);
  const octal = (number, width) => number.toString(8).padStart(width, "0");
  const numbers = [octal(0o644, 7), octal(0, 7), octal(0, 7), octal(content.length, 11), octal(0, 11)];
  entry.write(path);
  entry.write(`${numbers.join("\0")}\0${" ".repeat(8)}${type}${target}`, 100);
  entry.write("ustar\u000000", 257);
  const checksum = entry.reduce((sum, byte) => sum + byte);
  entry.write(`${octal(checksum, 6)}\0`, 148);
  content.copy(entry, 512);
  return entry;
}

function tarball(release, folder = "package", extra = {}) {
  const files = {
    "package.json": JSON.stringify(manifest(release), null, 2),
    "index.js": `module.exports = "${release.name}@${release.version}";\n`,
    ...release.files,
    ...extra,
  };
  return gzipSync(
    Buffer.concat([
      tarEntry(`${folder}/`, "5", ""),
      ...Object.entries(release.links ?? {}).map(([path, target]) => tarEntry(`${folder}/${path}`, "2", "", target)),
      ...Object.entries(files).map(([path, text]) => tarEntry(path[0] === "/" ? path : `${folder}/${path}`, "0", text)),
      Buffer.alloc(1024),
    ]),
  );
}

const fileOf = release => `${release.name.split("/").pop()}-${release.version}.tgz`;

function packument(name, url) {
  const document = { name, "dist-tags": {}, versions: {}, time: {} };
  for (const release of releases(name)) {
    const integrity = `sha512-${createHash("sha512").update(tarball(release)).digest("base64")}`;
    document["dist-tags"][release.tag ?? "latest"] = release.version;
    document.time[release.version] = release.released;
    document.versions[release.version] = {
      ...manifest(release),
      hasInstallScript: Object.keys(release.scripts ?? {}).some(event => event.endsWith("install")),
      dist: { tarball: `${url}/-/${fileOf(release)}`, integrity },
    };
  }
  return releases(name).length > 0 && JSON.stringify(document);
}

function serve(request, response) {
  const path = decodeURIComponent(request.url);
  appendFileSync(log, `${path} ${request.headers.authorization ?? "(anonymous)"}\n`);
  const send = body => response.writeHead(body ? 200 : 404).end(body || '{"error":"not found"}');
  const [, owner, repository] = /^\/repos\/([^/]+)\/([^/]+)\/tarball\//.exec(path) ?? [];
  if (repository) {
    const last = releases(repository).pop();
    return send(last && tarball(last, `${owner}-${repository}-abc1234`));
  }
  const [folder, file] = path.split("/-/");
  const [name] = /(@[^/]+\/)?[^/]*$/.exec(folder);
  if (!file) return send(packument(name, `http://${request.headers.host}${folder}`));
  const release = releases(name).find(candidate => fileOf(candidate) === file);
  const body = release && tarball(release, "package", release.corrupt ? { "unannounced.txt": "!" } : {});
  const attempt = attempts.get(path) ?? 0;
  attempts.set(path, attempt + 1);
  switch (release?.faults?.[attempt]) {
    case "busy":
      return response.writeHead(503).end();
    case "moved":
      return response.writeHead(302, { location: `http://127.0.0.1:${ports[1]}${request.url}` }).end();
    case "cut":
      return response
        .writeHead(200, { "content-length": body.length })
        .write(body.subarray(0, 20), () => response.destroy());
    case "stall":
      return response.writeHead(200).write(body.subarray(0, 20));
    default:
      return send(body);
  }
}

const ports = [];
while (ports.length < 2) {
  const server = createServer(serve).listen(0, "127.0.0.1");
  server.on("connect", (_, socket) => socket.end("HTTP/1.1 403 Forbidden\r\n\r\n"));
  await once(server, "listening");
  ports.push(server.address().port);
}
console.log(ports.join(" "));
