// `process.report`: the state of the process, on request.
import { validateObject, validateString } from "#core/errors/validate";
import { env } from "#core/io/env";
import { host as io } from "#core/io/host";
import { host as modules } from "#core/module/host";
import { host as threads } from "#core/web/messaging/host";
import os from "#node/os/index";
import { getHeapStatistics } from "#node/v8/index";
import { host } from "./host";
import { process } from "./index";
import { resourceUsage } from "./usage";

interface Files {
  readFileSync(path: string, encoding: string): string;
  writeFileSync(path: string, text: string): void;
}

const files = () => modules.builtin("node:fs") as Files;

let written = 0;

function header(trigger: string, filename: string | null): object {
  const now = new Date();
  return {
    reportVersion: 5,
    event: "JavaScript API",
    trigger,
    filename,
    dumpEventTime: now.toISOString().replace(/\.\d+/, ""),
    dumpEventTimeStamp: String(now.getTime()),
    processId: process.pid,
    threadId: threads.threadId,
    cwd: process.cwd(),
    commandLine: [process.argv0, ...process.execArgv, ...process.argv.slice(1)],
    nodejsVersion: Reflect.get(process, "version"),
    glibcVersionRuntime: host.glibcVersion(),
    wordSize: 64,
    arch: process.arch,
    platform: process.platform,
    componentVersions: Reflect.get(process, "versions"),
    release: Reflect.get(process, "release"),
    osName: Reflect.get(os, "type")(),
    osRelease: Reflect.get(os, "release")(),
    osVersion: Reflect.get(os, "version")(),
    osMachine: Reflect.get(os, "machine")(),
    host: Reflect.get(os, "hostname")(),
    cpus: os.cpus().map(({ model, speed, times }) => ({ model, speed, ...times })),
    networkInterfaces: report.excludeNetwork
      ? undefined
      : Object.entries(os.networkInterfaces()).flatMap(([name, all]) => all.map(each => ({ name, ...each }))),
  };
}

function describe(trigger: string, filename: string | null, error: unknown = new Error("Report requested")): string {
  validateObject(error, "err");
  const [message, ...stack] = String(error.stack ?? "No stack.").split(/\n\s*(?=at )/);
  const heap = getHeapStatistics();
  const usage = resourceUsage();
  const maps = files().readFileSync("/proc/self/maps", "utf8");
  const contents = {
    header: header(trigger, filename),
    javascriptStack: {
      message,
      stack,
      errorProperties: Object.fromEntries(Object.entries(error).map(([name, value]) => [name, String(value)])),
    },
    javascriptHeap: {
      totalMemory: heap.total_heap_size,
      usedMemory: heap.used_heap_size,
      availableMemory: heap.total_available_size,
      memoryLimit: heap.heap_size_limit,
    },
    resourceUsage: {
      rss: host.memory().rss,
      maxRss: usage.maxRSS * 1024,
      userCpuSeconds: usage.userCPUTime / 1e6,
      kernelCpuSeconds: usage.systemCPUTime / 1e6,
      pageFaults: { IORequired: usage.majorPageFault, IONotRequired: usage.minorPageFault },
      fsActivity: { reads: usage.fsRead, writes: usage.fsWrite },
    },
    environmentVariables: report.excludeEnv ? undefined : { ...env },
    sharedObjects: [...new Set(maps.match(/\/.*\.so(?:\.\d+)*$/gm))],
  };
  return JSON.stringify(contents, null, report.compact ? 0 : 2);
}

function defaultName(): string {
  const time = new Date().toISOString().slice(0, 19).replace(/[-:]/g, "").replace("T", ".");
  return `report.${time}.${process.pid}.${threads.threadId}.${String(++written).padStart(3, "0")}.json`;
}

export const report = {
  compact: false,
  directory: "",
  filename: "",
  excludeEnv: false,
  excludeNetwork: false,

  getReport: (error?: unknown): object => JSON.parse(describe("GetReport", null, error)),

  writeReport(file?: unknown, error?: unknown): string {
    if (typeof file === "object" && file !== null) return report.writeReport(undefined, file);
    if (file !== undefined) validateString(file, "file");
    const name: string = (file as string | undefined) || report.filename || defaultName();
    const text = `${describe("API", name, error)}\n`;
    if (name === "stdout" || name === "stderr") io.print(name === "stdout" ? 1 : 2, text);
    else files().writeFileSync(report.directory ? `${report.directory}/${name}` : name, text);
    return name;
  },
};
