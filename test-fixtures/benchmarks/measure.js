// Repeats `step` for the given time and prints its rate over the last third, with its result as a checksum.
export async function measure(step) {
  const seconds = Number(process.argv[2]);
  const start = performance.now();
  let result,
    count = 0,
    countedFrom = null;
  for (let now = start; now - start < seconds * 1000 || count < 2; now = performance.now()) {
    if (countedFrom === null && now - start > (seconds * 2000) / 3) countedFrom = now;
    result = await step();
    if (countedFrom !== null) count++;
  }
  console.log(JSON.stringify({ rate: (count * 1000) / (performance.now() - countedFrom), result }));
}
