import { defineLazy } from "#core/builtin/index";
import { validateInt32 } from "#core/errors/validate";
import { env } from "#core/io/env";
import { host } from "./host";

const NO_SUCH_USER = -2;

const hardware = () => import.meta.load<typeof import("./hardware")>("./hardware");

function fail(status: number, syscall: string): never {
  throw import.meta.load<typeof import("./errors")>("./errors").systemError(status, syscall);
}

function memoryFigure(name: string): number {
  return Number.parseInt(host.kernelFile("/proc/meminfo").split(`${name}:`)[1] ?? "0", 10) * 1024;
}

function userInfo(options?: { encoding?: string } | null) {
  const encoding = options?.encoding;
  const [uid, gid, ...texts] = host.user() ?? fail(NO_SUCH_USER, "uv_os_get_passwd");
  const [username, homedir, shell] = texts.map(text => {
    if (!encoding) return text;
    const { Buffer } = import.meta.load<typeof import("#node/buffer/buffer")>("#node/buffer/buffer");
    return encoding === "buffer"
      ? Buffer.from(text)
      : Buffer.from(text).toString(Buffer.isEncoding(encoding) ? encoding : "utf8");
  });
  return Object.assign(Object.create(null), { uid, gid, username, homedir, shell });
}

function getPriority(pid = 0): number {
  validateInt32(pid, "pid");
  const [status, priority] = host.priority(pid);
  return status < 0 ? fail(status, "uv_os_getpriority") : priority;
}

function setPriority(first: number, second?: number): void {
  const [pid, priority] = second === undefined ? [0, first] : [first, second];
  validateInt32(pid, "pid");
  validateInt32(priority, "priority", -20, 19);
  const status = host.setPriority(pid, priority);
  if (status < 0) fail(status, "uv_os_setpriority");
}

function tmpdir(): string {
  const folder = env.TMPDIR || env.TMP || env.TEMP || "/tmp";
  return folder.length > 1 && folder.endsWith("/") ? folder.slice(0, -1) : folder;
}

const facts = {
  arch: () => "x64",
  availableParallelism: () => host.processorCount(),
  endianness: () => "LE",
  freemem: () => memoryFigure("MemAvailable"),
  homedir: () => env.HOME ?? host.user()?.[3] ?? fail(NO_SUCH_USER, "uv_os_homedir"),
  hostname: () => host.names()[1],
  machine: () => host.names()[4],
  platform: () => "linux",
  release: () => host.names()[2],
  tmpdir,
  totalmem: () => memoryFigure("MemTotal"),
  type: () => host.names()[0],
  uptime: () => Number.parseFloat(host.kernelFile("/proc/uptime")) || 0,
  version: () => host.names()[3],
};

// Programs write `${os.tmpdir}` without the call, and Node lets them.
for (const fact of Object.values(facts)) Object.assign(fact, { [Symbol.toPrimitive]: () => fact() });

const os = {
  ...facts,
  cpus: () => hardware().cpus(),
  networkInterfaces: () => hardware().networkInterfaces(),
  loadavg: () => (host.kernelFile("/proc/loadavg") || "0 0 0").split(" ", 3).map(Number),
  getPriority,
  setPriority,
  userInfo,
};
defineLazy(os, "constants", () => import.meta.load<typeof import("./constants")>("./constants").constants);

export default Object.defineProperties(os, {
  EOL: { value: "\n", enumerable: true, configurable: true },
  devNull: { value: "/dev/null", enumerable: true, configurable: true },
});
