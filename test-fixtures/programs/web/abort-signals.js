const controller = new AbortController();
const { signal } = controller;
signal.addEventListener("abort", event =>
  console.log("listener:", event.type, event.target === signal, signal.aborted),
);
signal.onabort = () => console.log("onabort");
console.log("before:", signal.aborted, signal.reason);
controller.abort();
controller.abort("ignored");
console.log(
  "default reason:",
  signal.reason.name,
  signal.reason.code,
  signal.reason instanceof DOMException,
  signal.reason instanceof Error,
);

try {
  AbortSignal.abort("my reason").throwIfAborted();
} catch (reason) {
  console.log("throwIfAborted:", reason);
}

const [first, second] = [new AbortController(), new AbortController()];
const either = AbortSignal.any([first.signal, second.signal]);
either.onabort = () => console.log("any:", either.reason);
second.abort("second");
first.abort("first");
console.log("any, already aborted:", AbortSignal.any([first.signal]).reason);

const alive = setInterval(() => {}, 1000);
const timed = AbortSignal.timeout(5);
console.log("timeout at first:", timed.aborted);
timed.addEventListener("abort", () => {
  console.log("timeout:", timed.reason.name);
  clearInterval(alive);
});
