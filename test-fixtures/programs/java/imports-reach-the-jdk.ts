// Bun has no java: imports. The expected output is what Java's own documentation gives for these calls.
import { ByteArrayInputStream, StringReader } from "java:java.io";
import { Integer, Math as JavaMath, Long, StringBuilder, String as Text, Thread } from "java:java.lang";
import { BigDecimal } from "java:java.math";
import { DayOfWeek, LocalDate } from "java:java.time";
import { DateTimeFormatter } from "java:java.time.format";
import { AbstractMap, ArrayList, HashMap, List, Locale } from "java:java.util";
import { CompletableFuture } from "java:java.util.concurrent";
import UUID, { fromString } from "java:java.util.UUID";

function refusal(action) {
  try {
    action();
  } catch (error) {
    return `${error.name} ${error.code}: ${error.message}`;
  }
}

const day = LocalDate.of(2024, 2, 28).plusDays(1);
console.log(day, `${day}`, JSON.stringify({ day }), day.getDayOfWeek() === DayOfWeek.THURSDAY);
console.log(day instanceof LocalDate, day instanceof DayOfWeek, LocalDate.of(2024, "MARCH", 1).isAfter(day));
console.log(day.format(DateTimeFormatter.ofPattern("d MMMM", Locale.FRENCH)));
console.log(JavaMath.max(1, 2), JavaMath.max(1, 2.5), Long.MAX_VALUE, Long.toHexString(2n ** 62n));
console.log(Text.format("%s:%05d:%.1f", "a", 42, 0.25), new StringBuilder().append(1).append("x").append(0.5).length());
console.log(String(new BigDecimal("0.1").add(0.2)), fromString("0-0-0-0-1") instanceof UUID);

const list = new ArrayList(["pear", "fig", "apple"]);
list.sort((a, b) => a.length - b.length);
list.remove(0);
console.log([...list], JSON.stringify(List.of(1, 2)), [...list.stream().map(name => name.length)]);
const map = new HashMap();
const inner = map.computeIfAbsent("k", () => new ArrayList());
inner.add(1);
console.log(JSON.stringify(map), map.get("k") === inner, map.get("none"));
console.log(new AbstractMap.SimpleEntry("a", { b: [1] }).toString());
const bytes = new Uint8Array(3);
console.log(new ByteArrayInputStream(Buffer.from("abc")).read(bytes), bytes);

const reader = new StringReader("text");
{
  using _open = reader;
}
console.log(refusal(() => reader.read()));
console.log(refusal(() => Integer.parseInt("x")));
console.log(refusal(() => day.plusDays("one")));
console.log(refusal(() => day.plusDays(1.5)));
console.log(refusal(() => new LocalDate()));
console.log(refusal(() => new (class extends ArrayList {})()));
console.log(refusal(() => day.getYear.call(list)));
console.log(refusal(() => require("java:no.such")));
console.log(refusal(() => require("java:dev.bunj.core.posix")));
const mine = new Error("mine");
try {
  list.forEach(() => {
    throw mine;
  });
} catch (error) {
  console.log(error === mine);
}

console.log(await CompletableFuture.supplyAsync(() => "from another thread"));
console.log(await CompletableFuture.supplyAsync(() => Integer.parseInt("")).catch(error => error.javaClass));
await new Promise(done => {
  const thread = new Thread(() => done(console.log("ran on the loop")));
  thread.start();
  thread.join();
});
console.log(Object.keys(await import("java:java.time.zone")).includes("ZoneRules"), typeof Java);
list.removeIf(() => process.exit(3));
