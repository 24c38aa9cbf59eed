cat > parent.mjs <<'END'
import { execSync, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync, readlinkSync } from "node:fs";

process.on("SIGHUP", () => {});
console.log(`${execSync("exec grep -E 'Sig(Blk|Ign)' /proc/self/status")}`.trim());
const listing = Bun.spawn(["ls", "/proc/self/fd"]);
console.log("descriptors:", (await listing.stdout.text()).split("\n").join(" ").trim());
await listing.exited;
console.log("usage:", listing.resourceUsage().maxRSS > 0, Bun.spawnSync(["true"]).resourceUsage.maxRSS > 0);

const targetOf = name => {
  try {
    return readlinkSync(`/proc/self/fd/${name}`);
  } catch {
    return "";
  }
};
const open = () => readdirSync("/proc/self/fd").filter(name => /^(socket|anon_inode)/.test(targetOf(name))).length;
const before = open();
const codes = await Promise.all(
  Array.from({ length: 12 }, async (_, code) => (await once(spawn("sh", ["-c", `exit ${code}`]), "close"))[0]),
);
await once(spawn("no-such-program"), "error");
console.log("codes:", codes.join(" "), spawnSync("sleep", ["100"], { timeout: 20 }).error.code);
console.log("left open:", open() - before);
const states = readdirSync("/proc").flatMap(name => {
  try {
    return readFileSync(`/proc/${name}/stat`, "utf8").includes(`) Z ${process.pid} `) ? [name] : [];
  } catch {
    return [];
  }
});
console.log("zombies:", states.length);
END
trap '' USR1
for pidfd in true false; do
  echo "pidfd: $pidfd"
  BUNJ_JVM_OPTIONS="${BUNJ_JVM_OPTIONS:-} -Dbunj.pidfd=$pidfd" "$BUN" run ./parent.mjs
done
