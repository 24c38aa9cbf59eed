class Door extends EventTarget {}
const door = new Door();
const calls = [];
const fire = (label, event = new Event("knock")) => {
  const proceed = door.dispatchEvent(event);
  console.log(`${label}: [${calls.splice(0)}] returned ${proceed}`);
};

function plain() {
  calls.push(`plain ${this === door}`);
}
const subscription = new AbortController();
door.addEventListener("knock", plain);
door.addEventListener("knock", plain);
door.addEventListener("knock", () => calls.push("once"), { once: true });
door.addEventListener("knock", { handleEvent: () => calls.push("object") }, { signal: subscription.signal });
fire("first");
fire("second");
subscription.abort();
door.removeEventListener("knock", plain);
fire("all removed");

door.addEventListener("close", event => {
  calls.push(`${event.detail.by} phase ${event.eventPhase} current ${event.currentTarget === door}`);
  event.preventDefault();
  event.stopImmediatePropagation();
});
door.addEventListener("close", () => calls.push("never"));
const closing = new CustomEvent("close", { detail: { by: "wind" }, cancelable: true });
fire("cancelable", closing);
fire("not cancelable", new CustomEvent("close", { detail: { by: "cat" } }));
console.log("afterwards:", closing.defaultPrevented, closing.target === door, closing.currentTarget, closing.isTrusted);
console.log(
  "other events:",
  new MessageEvent("m", { data: 1 }).data,
  new ErrorEvent("e", { message: "m" }).message,
  new CloseEvent("c", { code: 1001 }).code,
);
