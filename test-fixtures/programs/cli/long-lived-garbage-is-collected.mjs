// Each buffer lives long enough to count as old. Four gigabytes pass through, and 150 MB are alive at a time.
const MEGABYTE = 1 << 20;
const ring = new Array(150);
let most = 0;
for (let round = 0; round < 4000; round++) {
  ring[round % ring.length] = new Uint8Array(MEGABYTE);
  if (round % 50 === 0) {
    await new Promise(done => setTimeout(done, 25));
    most = Math.max(most, process.memoryUsage().rss);
  }
}
console.log(most < 2000 * MEGABYTE);
