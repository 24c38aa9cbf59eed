import { EventEmitter } from "node:events";
import * as rx from "rxjs";

const show = (label: string, value: unknown) => console.log(`${label}: ${JSON.stringify(value)}`);
const all = <T>(source: rx.Observable<T>) => rx.lastValueFrom(source.pipe(rx.toArray()));

show(
  "running sums",
  await all(
    rx.interval(1).pipe(
      rx.take(6),
      rx.scan((sum, n) => sum + n, 0),
      rx.bufferCount(2),
    ),
  ),
);
show(
  "in order despite delays",
  await all(rx.of(30, 1, 10).pipe(rx.concatMap(ms => rx.timer(ms).pipe(rx.map(() => ms))))),
);
show(
  "async generator",
  await all(
    rx
      .from(
        (async function* () {
          yield "a";
          yield "a";
          yield "b";
        })(),
      )
      .pipe(rx.distinctUntilChanged()),
  ),
);

let attempts = 0;
const flaky = rx.defer(async () => {
  if (++attempts < 3) throw new Error("busy");
  return `ok on try ${attempts}`;
});
show("retry", await all(flaky.pipe(rx.retry({ count: 5, delay: 2 }))));
show(
  "timeout",
  await all(
    rx.NEVER.pipe(
      rx.timeout(5),
      rx.catchError(error => rx.of(error.name)),
    ),
  ),
);

const keys = new EventEmitter();
const searched = rx.firstValueFrom(rx.fromEvent(keys, "typed").pipe(rx.debounceTime(20)));
for (const text of ["r", "rx", "rxjs"]) keys.emit("typed", text);
show("debounced", [await searched, keys.listenerCount("typed")]);

show(
  "schedulers",
  await all(
    rx.merge(
      rx.scheduled(["async"], rx.asyncScheduler),
      rx.scheduled(["asap"], rx.asapScheduler),
      rx.scheduled(["queue"], rx.queueScheduler),
    ),
  ),
);
