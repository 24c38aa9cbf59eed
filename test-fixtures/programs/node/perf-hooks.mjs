import { createHistogram, monitorEventLoopDelay, PerformanceObserver, performance } from "node:perf_hooks";

const histogram = createHistogram();
for (const value of [1, 2, 3, 10n]) histogram.record(value);
console.log(
  histogram.count,
  histogram.min,
  histogram.max,
  histogram.mean,
  histogram.percentile(50),
  histogram.stddev.toFixed(3),
);
const delay = monitorEventLoopDelay();
console.log(delay.enable(), delay.enable(), delay.disable(), delay.disable());
const observer = new PerformanceObserver(list => {
  const [entry] = list.getEntries();
  console.log(entry.entryType, entry.name, entry.detail.join());
  observer.disconnect();
});
observer.observe({ type: "function" });
const add = (a, b) => a + b;
console.log(performance.timerify(add)(1, 2), Object.keys(performance.eventLoopUtilization()).join());
