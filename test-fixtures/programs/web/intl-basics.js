// Spaces are normalised, because locale data varies in which kind it uses.
const show = (label, value) => console.log(`${label}:`, String(value).replace(/\s/g, " "));
const moment = new Date("2021-03-14T15:09:26Z");

show("number", (1234567.891).toLocaleString("en-US"));
show("currency", new Intl.NumberFormat("de-DE", { style: "currency", currency: "EUR" }).format(1234.5));
show("compact", new Intl.NumberFormat("en", { notation: "compact" }).format(2_500_000));
show("date", new Intl.DateTimeFormat("en-GB", { dateStyle: "long" }).format(moment));
show("time in a zone", moment.toLocaleTimeString("en-US", { timeZone: "Asia/Tokyo" }));
show("default zone", new Intl.DateTimeFormat().resolvedOptions().timeZone);
show("collation", ["zoo", "Äpfel", "apple"].sort(new Intl.Collator("de").compare));
show(
  "numeric collation",
  ["v10", "v9"].sort((a, b) => a.localeCompare(b, "en", { numeric: true })),
);
show(
  "ordinals",
  [1, 2, 3, 11].map(n => new Intl.PluralRules("en", { type: "ordinal" }).select(n)),
);
show("relative time", new Intl.RelativeTimeFormat("en", { numeric: "auto" }).format(-1, "day"));
show("list", new Intl.ListFormat("en", { type: "disjunction" }).format(["tea", "milk", "juice"]));
show("graphemes", [...new Intl.Segmenter("en").segment("e\u0301👍🏾!")].length);
show("display name", new Intl.DisplayNames("en", { type: "region" }).of("NZ"));
