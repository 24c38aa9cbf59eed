// Debugs app.ts as an editor does: it places breakpoints, and reads positions, through the source maps.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:net";
import { basename } from "node:path";
import { createInterface } from "node:readline";
import { generatedPositionFor, LEAST_UPPER_BOUND, originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import connect from "chrome-remote-interface";

const bunj = process.argv[2];

async function attach(...flags) {
  const child = spawn(bunj, flags, { stdio: ["pipe", "pipe", "pipe"] });
  const output = child.stdout.toArray();
  const [line] = await once(createInterface(child.stderr), "line");
  const client = await connect({
    target: line.match(/^Debugger listening on (ws:\/\/127\.0\.0\.1:.*)/)[1],
    local: true,
  });
  const maps = new Map();
  client.Debugger.scriptParsed(({ scriptId, url, sourceMapURL }) => {
    const json = sourceMapURL && Buffer.from(sourceMapURL.split(",")[1], "base64").toString();
    maps.set(scriptId, { url, map: json && new TraceMap(json) });
  });
  const exited = once(child, "exit");
  await client.Runtime.enable();
  await client.Debugger.enable();
  async function pauseAfter(command) {
    const paused = client.Debugger.paused();
    await command();
    const [{ location, callFrameId, functionName }] = (await paused).callFrames;
    const { map, url } = maps.get(location.scriptId);
    const generated = { line: location.lineNumber + 1, column: location.columnNumber };
    console.log("paused at", basename(url), originalPositionFor(map, generated).line, map.sources[0].split("/").pop());
    const evaluate = async expression =>
      (await client.Debugger.evaluateOnCallFrame({ callFrameId, expression })).result.value;
    return { evaluate, functionName };
  }
  async function breakAt(file, line) {
    const { url, map } = [...maps.values()].find(script => script.url.endsWith(file));
    const at = generatedPositionFor(map, { source: map.sources[0], line, column: 0, bias: LEAST_UPPER_BOUND });
    await client.Debugger.setBreakpointByUrl({
      url: `file://${url}`,
      lineNumber: at.line - 1,
      columnNumber: at.column,
    });
  }
  async function finish() {
    await client.Debugger.resume();
    console.log(String(Buffer.concat(await output)).trim(), await exited);
  }
  return { child, client, maps, pauseAfter, breakAt, finish };
}

const session = await attach("--inspect-brk=0", "app.ts");
const { Debugger, Runtime } = session.client;
await session.pauseAfter(Runtime.runIfWaitingForDebugger);
await session.breakAt("app.ts", 10);
const inTotal = await session.pauseAfter(Debugger.resume);
console.log(inTotal.functionName, await inTotal.evaluate("sum"), await inTotal.evaluate("items.length"));
await session.breakAt("lib.cts", 5);
console.log(await (await session.pauseAfter(Debugger.resume)).evaluate("doubled"));
console.log([...session.maps.values()].map(({ url }) => basename(url)));
await session.finish();

const waiting = await attach("--inspect-wait=localhost:0/chosen", "-e", "console.log('first');\ndebugger;");
const echoed = waiting.client.Runtime.consoleAPICalled();
await waiting.pauseAfter(waiting.client.Runtime.runIfWaitingForDebugger);
console.log("console:", (await echoed).args[0].value, waiting.client.webSocketUrl.endsWith("/chosen"));
await waiting.finish();

const running = await attach("--inspect=0", "-e", "await Bun.stdin.text();\n\ndebugger;\nconsole.log('last')");
await running.client.Runtime.runIfWaitingForDebugger();
await running.pauseAfter(() => running.child.stdin.end());
await running.finish();

const busy = createServer().listen(0, "127.0.0.1");
await once(busy, "listening");
const refused = spawn(bunj, [`--inspect=${busy.address().port}`, "app.ts"]);
console.log(
  String(Buffer.concat(await refused.stderr.toArray()))
    .replace(/:\d+/g, ":PORT")
    .trim(),
);
busy.close();
