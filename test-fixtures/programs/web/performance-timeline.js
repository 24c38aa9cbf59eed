const before = performance.now();
await new Promise(done => setTimeout(done, 20));
console.log("now advances:", performance.now() - before >= 15);
console.log("timeOrigin + now is the clock:", Math.abs(performance.timeOrigin + performance.now() - Date.now()) < 5000);

const describe = entry => `${entry.entryType} ${entry.name} ${entry.startTime}+${entry.duration}`;
const observed = new Promise(done => {
  new PerformanceObserver((list, observer) => {
    observer.disconnect();
    done(list.getEntries());
  }).observe({ entryTypes: ["measure"] });
});

const mark = performance.mark("open", { startTime: 10, detail: { file: "a" } });
performance.mark("close", { startTime: 35 });
console.log("mark:", describe(mark), mark.detail.file, mark instanceof PerformanceMark);
console.log("between marks:", describe(performance.measure("session", "open", "close")));
console.log("from options:", describe(performance.measure("tail", { start: 40, duration: 2 })));
console.log("observed:", (await observed).map(entry => entry.name).join());
console.log(
  "by type:",
  performance
    .getEntriesByType("mark")
    .map(entry => entry.name)
    .join(),
);
performance.clearMarks("open");
console.log("by name after clearing:", performance.getEntriesByName("open").length);
try {
  performance.measure("broken", "open");
} catch (error) {
  console.log("unknown mark:", error.name);
}
