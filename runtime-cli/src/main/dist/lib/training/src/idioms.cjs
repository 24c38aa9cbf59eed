// The operators and built-in methods that nearly every npm package uses while it loads.
function total() {
  // biome-ignore lint/complexity/noArguments: old packages are full of it
  return Math.max.apply(null, Array.prototype.slice.call(arguments));
}

function strings(text) {
  const parts = text
    .trim()
    .toLowerCase()
    .split(/[\s,]+/);
  const found = [
    text.match(/^(?<word>[a-z]+)(?=,)/i),
    /(\w)\1|^x.*?y$/.test(text),
    /^Hello/.test(text),
    /lo/.test(text),
  ];
  const cut = [text.substring(1, 3), text.charAt(0), text.at(-1), text.padStart(20), text.replace(/(l+)/, "$1!")];
  return [parts, found, cut, decodeURIComponent(encodeURIComponent(text)), String.fromCharCode(text.charCodeAt(0))];
}

function numbers(n) {
  const bits = [n & 3, n & n, n | 1, n << 2, n << n, n >>> 1, ~n, -n];
  const checks = [Number.isNaN(n), Number.isFinite(n), Number.isSafeInteger(n), Number.parseInt("17", 10)];
  return [bits, checks, Math.floor(n / 2), Math.abs(n), n.toString(16), `${n / 3}`, +new Date(Date.now())];
}

function collections(list) {
  list.unshift(list.shift());
  list.splice(1, 1, list.at(-1), list.indexOf(2));
  const sizes = [new Map([[1, 2]]), new Set(list.reverse())].map(collection => {
    collection.forEach(total.bind(null));
    return collection.size;
  });
  new FinalizationRegistry(total).register(list, new WeakRef(list));
  return [sizes, new WeakMap().set(list, 1).get(list), new WeakSet().add(list).has(list), list.includes(3)];
}

exports.useIdioms = () => {
  const error = {};
  Error.captureStackTrace(error);
  let turns = 0;
  do turns++;
  while (turns < 2);
  // biome-ignore lint/suspicious/noPrototypeBuiltins: old packages are full of it
  const facts = [error.hasOwnProperty("stack"), String.raw`\n${turns}`, JSON.parse("[1]", (_, value) => value)];
  return [facts, strings("Hello, world"), numbers(total(5, 2)), collections([1, 2, 3])];
};
