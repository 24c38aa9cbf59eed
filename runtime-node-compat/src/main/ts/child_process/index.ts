import { ChildProcess } from "./child";
import { exec, execFile } from "./exec";
import { fork, spawn } from "./spawn";
import { execFileSync, execSync, spawnSync } from "./sync";

export default { ChildProcess, exec, execFile, execFileSync, execSync, fork, spawn, spawnSync };
