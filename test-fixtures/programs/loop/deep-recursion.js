// Deep stacks work; endless ones throw a RangeError that the program can survive.
const depth = n => (n === 0 ? 0 : 1 + depth(n - 1));
const endless = n => 1 + endless(n + 1);

function check(place) {
  let unwound = false;
  try {
    try {
      endless(0);
    } finally {
      unwound = true;
    }
  } catch (error) {
    console.log(`${place}: ${error.name}, instance ${error instanceof RangeError}, finally ran ${unwound}`);
  }
  console.log(`${place}: depth ${depth(9000)}`);
}

check("top level");
await new Promise(done => setTimeout(() => done(check("timer"))));
await Promise.resolve().then(() => check("promise"));

const looping = {
  get self() {
    return [this.self];
  },
};
try {
  looping.self;
} catch (error) {
  console.log("getter:", error.name);
}
await (async () => [endless(0)])().catch(error => console.log("as a rejection:", error.name));
