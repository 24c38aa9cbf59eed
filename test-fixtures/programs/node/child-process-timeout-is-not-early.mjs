import { execFile, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";

const show = (label, value) => console.log(`${label}: ${JSON.stringify(value)}`);

const started = Date.now();
const sleeper = spawn("sleep", ["60"], { timeout: 700 });
const [code, signal] = await once(sleeper, "exit");
show("ended by the timeout", [code, signal, sleeper.killed]);
show("not before it was due", Date.now() - started >= 650);

const quick = spawn("sh", ["-c", "sleep 0.2; exit 4"], { timeout: 60_000 });
show("finishes within its timeout", await once(quick, "exit"));

const error = await new Promise(resolve => execFile("sleep", ["60"], { timeout: 100, killSignal: "SIGKILL" }, resolve));
show("execFile", [error.killed, error.signal, error.code]);

const result = spawnSync("sleep", ["60"], { timeout: 100 });
show("spawnSync", [result.status, result.signal, result.error.code]);
