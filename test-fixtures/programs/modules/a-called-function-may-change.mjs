import { greet, replaceGreet } from "./_support/changing-export.mjs";

let step = n => n + 1;
const run = () => {
  let n = 0;
  for (let i = 0; i < 20_000; i++) n = step(n);
  return n;
};
console.log(run());
step = n => n + 2;
console.log(run());
step = undefined;
try {
  run();
} catch (error) {
  console.log(error.name, error.message.startsWith("step is not a function"));
}

const caller = inner => () => inner();
console.log(caller(() => "first")(), caller(() => "second")());

const greeting = () => greet();
console.log(greeting());
replaceGreet();
console.log(greeting());
