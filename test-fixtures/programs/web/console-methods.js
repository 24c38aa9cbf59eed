// Format specifiers, groups, counters and tables; warn and error do not go to standard output.
console.log("%s has %d items costing %f", "cart", 3, 4.5);
console.log("%i%% done", 42.9, "and", "more");
console.log("%o and %j", [1], { a: 1 });
console.log("%cstyled", "color: red");
console.log("missing %s");
console.log();
console.info("info");
console.debug("debug");
console.warn("warn");
console.error("error");
console.assert(false, "assert");

console.group("outer");
console.log("inside");
console.group();
console.log("deeper");
console.groupEnd();
console.groupEnd();
console.log("outside");

console.count();
console.count("hits");
console.count("hits");
console.countReset("hits");
console.count("hits");

console.table([
  { name: "pear", stock: 12 },
  { name: "fig", sale: true },
]);
console.dir({ one: { two: { three: 3 } } }, { depth: 0 });
