// What this program uses is in the AOT cache. It runs what most programs run, until the compiler has started.
// Every cached class costs each start a little, so the rarely used stays out.
import { compute } from "@/compute";
import { serveAndFetch, serveAsNode } from "@/network";
import { useBuiltins } from "@/node";
import settings from "./package.json";

console.log(settings.name, await useBuiltins(), await serveAndFetch().catch(String));
console.log(await serveAsNode().catch(String));
console.log(require("./src/legacy.cjs").describe(new Error("trained")), require("./src/idioms.cjs").useIdioms());
for (const start = performance.now(); performance.now() - start < 4000; ) await compute();
