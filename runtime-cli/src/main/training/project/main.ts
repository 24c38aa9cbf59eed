const fib = (n: number): number => (n < 2 ? n : fib(n - 1) + fib(n - 2));
for (const start = Date.now(); Date.now() - start < 4000; ) fib(20);
console.log(await new Promise(done => setTimeout(done, 1, "trained")));
