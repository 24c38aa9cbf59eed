import {
  addBusinessDays,
  addMonths,
  differenceInCalendarDays,
  eachWeekOfInterval,
  format,
  formatDistance,
  formatDuration,
  getISOWeek,
  intervalToDuration,
  intlFormat,
  isValid,
  parse,
  parseISO,
} from "date-fns";
import { de } from "date-fns/locale/de";
import { ja } from "date-fns/locale/ja";

const show = (label: string, value: unknown) => console.log(`${label}: ${JSON.stringify(value)}`);

const start = parseISO("2024-01-31T09:30:00+02:00");
const end = parse("15 March 2025, 6:05 PM", "d MMMM yyyy, h:mm a", start);
show("parsed", [start, end, isValid(parseISO("2023-02-30"))]);
show("end of month is kept", format(addMonths(start, 1), "EEEE do MMMM yyyy"));
show("business days", format(addBusinessDays(start, 8), "yyyy-MM-dd xxx"));
show("apart", [differenceInCalendarDays(end, start), getISOWeek(end)]);
show("duration", formatDuration(intervalToDuration({ start, end })));
show(
  "Mondays",
  eachWeekOfInterval({ start, end: addMonths(start, 1) }, { weekStartsOn: 1 }).map(day => format(day, "MMM d")),
);
show("German", [format(end, "PPPP", { locale: de }), formatDistance(start, end, { locale: de, addSuffix: true })]);
show("Japanese", format(end, "PPP", { locale: ja }));
show("through Intl", intlFormat(end, { year: "numeric", month: "long", day: "numeric" }, { locale: "fr-FR" }));
