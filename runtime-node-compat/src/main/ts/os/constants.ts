import { host } from "./host";

function table<Members extends object>(members: Members): Members {
  return Object.assign(Object.create(null), members);
}

const errno: Record<string, number> = Object.fromEntries(host.errors());
const signals = Object.fromEntries(host.signals());

export const constants = table({
  UV_UDP_REUSEADDR: 4,
  dlopen: table({ RTLD_LAZY: 1, RTLD_NOW: 2, RTLD_GLOBAL: 256, RTLD_LOCAL: 0, RTLD_DEEPBIND: 8 }),
  errno: table<Record<string, number>>({ ...errno, EOPNOTSUPP: errno.ENOTSUP, EWOULDBLOCK: errno.EAGAIN }),
  signals: Object.freeze(
    table<Record<string, number>>({ ...signals, SIGIOT: signals.SIGABRT, SIGPOLL: signals.SIGIO }),
  ),
  priority: table({
    PRIORITY_LOW: 19,
    PRIORITY_BELOW_NORMAL: 10,
    PRIORITY_NORMAL: 0,
    PRIORITY_ABOVE_NORMAL: -7,
    PRIORITY_HIGH: -14,
    PRIORITY_HIGHEST: -20,
  }),
});
