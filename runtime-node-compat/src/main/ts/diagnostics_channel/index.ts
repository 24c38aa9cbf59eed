import { Channel, channel, hasSubscribers, type Name, type Subscriber } from "./channel";
import type { TracingChannel } from "./tracing";

export default {
  channel,
  hasSubscribers,
  subscribe: (name: Name, subscriber: Subscriber): void => channel(name).subscribe(subscriber),
  unsubscribe: (name: Name, subscriber: Subscriber): boolean => channel(name).unsubscribe(subscriber),
  tracingChannel(nameOrChannels: unknown): TracingChannel {
    return new (import.meta.load<typeof import("./tracing")>("./tracing").TracingChannel)(nameOrChannels);
  },
  Channel,
};
