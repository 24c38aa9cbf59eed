import util from "node:util";

const show = (label, value) => console.log(`${label}: ${JSON.stringify(value)}`);
const codeOf = action => {
  try {
    action();
  } catch (error) {
    return error.code;
  }
};

// Standard output is a file here, so colour needs the check for a terminal turned off.
const always = { validateStream: false };
for (const style of ["cyan", "bold", "bgBlue", ["underline", "magenta"]])
  show(`styleText ${style}`, util.styleText(style, "word", always));
show("plain when the stream has no colour", util.styleText("red", "word"));
show(
  "unknown style",
  codeOf(() => util.styleText("plaid", "word", always)),
);
show(
  "text must be a string",
  codeOf(() => util.styleText("red", 5, always)),
);
show("stripped", util.stripVTControlCharacters(util.styleText("green", "plain", always)));

const options = {
  verbose: { type: "boolean", short: "v" },
  tag: { type: "string", short: "t", multiple: true },
  level: { type: "string", default: "info" },
};
const parsed = util.parseArgs({
  options,
  allowPositionals: true,
  args: ["-vt", "a", "--tag=b", "file", "--", "--raw"],
});
show("parseArgs", [parsed.values, parsed.positionals]);
for (const args of [["--nope"], ["--level"], ["stray"]])
  show(
    `parseArgs ${args}`,
    codeOf(() => util.parseArgs({ options, args })),
  );

const halve = util.promisify((n, done) => (n % 2 ? done(new Error("odd")) : done(null, n / 2)));
show("promisify", [await halve(8), await halve(3).catch(e => e.message)]);
show(
  "promisify.custom",
  await util.promisify(Object.assign(() => {}, { [util.promisify.custom]: async () => "custom" }))(),
);
show("callbackify", await new Promise(resolve => util.callbackify(async n => n + 1)(1, (...all) => resolve(all))));

const samples = {
  isPromise: Promise.resolve(),
  isProxy: new Proxy({}, {}),
  isDate: new Date(),
  isMap: new Map(),
  isRegExp: /x/,
  isNativeError: new TypeError(),
  isAsyncFunction: async () => {},
  isTypedArray: new Int8Array(),
  isBoxedPrimitive: Object(1n),
};
for (const [check, value] of Object.entries(samples)) show(check, [util.types[check](value), util.types[check]({})]);
