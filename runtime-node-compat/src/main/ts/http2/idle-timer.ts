import { validateFunction } from "#core/errors/validate";
import { setTimeout, type Timeout } from "#core/loop/timers";
import type { EventEmitter } from "#node/events/emitter";
import { checkedTimeout } from "#node/net/options";

/** The `setTimeout` of sessions and streams. It returns the timer that replaces the earlier one. */
export function resetIdleTimer(
  owner: EventEmitter,
  earlier: Timeout | undefined,
  millis: number,
  callback?: () => void,
): Timeout | undefined {
  const delay = checkedTimeout(millis, "msecs");
  if (callback !== undefined) validateFunction(callback, "callback");
  earlier?.close();
  if (callback && delay === 0) owner.removeListener("timeout", callback);
  else if (callback) owner.once("timeout", callback);
  return delay === 0 ? undefined : setTimeout(() => owner.emit("timeout"), delay).unref();
}
