// Microtasks run between any two timers and between any two immediates.
async function scenario(label, body) {
  const order = [];
  await new Promise(done => body(name => order.push(name), done));
  console.log(`${label}: ${order.join(", ")}`);
}

for (const schedule of [setTimeout, setImmediate]) {
  await scenario(schedule.name, (note, done) => {
    schedule(() => {
      note("a");
      queueMicrotask(() => note("a microtask"));
      process.nextTick(() => note("a tick"));
    });
    schedule(() => {
      note("b");
      done();
    });
  });
}
await scenario("from inside a timer", (note, done) => {
  setTimeout(() => {
    setTimeout(() => {
      note("timeout");
      done();
    }, 20);
    setImmediate(() => note("immediate"));
  });
});
await scenario("cancelling", (note, done) => {
  setTimeout(() => {
    note("first");
    clearTimeout(second);
  }, 1);
  const second = setTimeout(() => note("never"), 1);
  clearTimeout(Number(setTimeout(() => note("never"), 1)));
  clearImmediate(setImmediate(() => note("never")));
  setTimeout(done, 20);
});
await scenario("interval", (note, done) => {
  let count = 0;
  const interval = setInterval(
    label => {
      note(label + ++count);
      if (count === 3) {
        clearInterval(interval);
        setTimeout(done, 20);
      }
    },
    1,
    "beat ",
  );
});
await scenario("refresh", (note, done) => {
  let runs = 0;
  const timer = setTimeout(() => {
    note(`run ${++runs}`);
    runs < 2 ? timer.refresh() : done();
  }, 1);
});
