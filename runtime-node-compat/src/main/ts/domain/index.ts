// The entered domains live in the AsyncLocalStorage frame, which already follows every callback.
import { host as loop } from "#core/loop/host";
import { construction, EventEmitter } from "#node/events/emitter";
import { interception } from "#node/process/failures";
import { process } from "#node/process/index";

type Action = (...args: never[]) => unknown;
type Member = { domain?: Domain | null };

const KEY = {};

const entered = () => (loop.frameStores()?.get(KEY) ?? []) as readonly Domain[];
const setEntered = (domains: readonly Domain[]) => loop.setFrameStores(new Map(loop.frameStores()).set(KEY, domains));
const active = () => entered().at(-1);

function assignDomain(target: object, domain: Domain | null): void {
  Object.defineProperty(target, "domain", { value: domain, writable: true, configurable: true, enumerable: false });
}

function annotate(error: unknown, domain: Domain, details: object): void {
  if (Object(error) === error && Object.isExtensible(error))
    assignDomain(Object.assign(error as object, details), domain);
}

/** A domain's handler runs outside it, so that what the handler throws goes to the domain round it. */
function deliver(domain: Domain, error: unknown): boolean {
  const before = entered();
  setEntered(before.filter(other => other !== domain));
  const isHandled = domain.emit("error", error);
  setEntered(before);
  return isHandled;
}

class Domain extends EventEmitter {
  members: Member[] = [];

  enter(): void {
    setEntered([...entered(), this]);
  }

  exit(): void {
    const index = entered().lastIndexOf(this);
    if (index !== -1) setEntered(entered().slice(0, index));
  }

  add(member: Member): void {
    if (member.domain === this) return;
    member.domain?.remove(member);
    for (let outer: Member["domain"] = this; outer; outer = (outer as Member).domain) if (outer === member) return;
    assignDomain(member, this);
    this.members.push(member);
  }

  remove(member: Member): void {
    member.domain = null;
    this.members = this.members.filter(other => other !== member);
  }

  run(action: Action, ...args: unknown[]): unknown {
    return runIn(this, action, this, args);
  }

  bind(action: Action): Action {
    const domain = this;
    function bound(this: unknown, ...args: unknown[]) {
      return runIn(domain, action, this, args);
    }
    assignDomain(bound, this);
    return bound;
  }

  intercept(action: Action): Action {
    const domain = this;
    return function intercepted(this: unknown, error: unknown, ...results: unknown[]) {
      if (!(error instanceof Error)) return runIn(domain, action, this, results);
      annotate(error, domain, { domainBound: action, domainThrown: false });
      domain.emit("error", error);
    };
  }
}

/** A throw leaves the domain entered, which is how the exception finds it. */
function runIn(domain: Domain, action: Action, receiver: unknown, args: unknown[]): unknown {
  domain.enter();
  const result = Reflect.apply(action, receiver, args);
  domain.exit();
  return result;
}

interception.take = thrown => {
  let error = thrown;
  for (const domain of [...new Set(entered().toReversed())].filter(each => each.listenerCount("error") > 0)) {
    annotate(error, domain, { domainThrown: true });
    try {
      deliver(domain, error);
      setEntered([]);
      return true;
    } catch (fromHandler) {
      error = fromHandler;
    }
  }
  if (error !== thrown) throw error;
  return false;
};

construction.observe = emitter => assignDomain(emitter, emitter instanceof Domain ? null : (active() ?? null));

const { emit } = EventEmitter.prototype;
EventEmitter.prototype.emit = function (this: EventEmitter & Member, ...args) {
  const { domain } = this;
  if (!domain || this === process) return emit.apply(this, args);
  if (args[0] !== "error" || this.listenerCount("error") > 0) return runIn(domain, emit, this, args) as boolean;
  const error = args[1] || new Error("Unhandled error.");
  annotate(error, domain, { domainEmitter: this, domainThrown: false });
  deliver(domain, error);
  return false;
};
Reflect.set(EventEmitter, "usingDomains", true);
Object.defineProperty(process, "domain", { get: () => active() ?? null, enumerable: true, configurable: true });

const create = () => new Domain();

export default {
  Domain,
  create,
  createDomain: create,
  get active() {
    return active() ?? null;
  },
  get _stack() {
    return entered();
  },
};
