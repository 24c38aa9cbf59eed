import { show } from "../expect/verdict";

/** Each gives undefined for a value of the wrong type. As in Bun, the placeholder then stays in the title. */
const FORMATS: Record<string, (value: unknown) => string | false | undefined> = {
  s: value => typeof value === "string" && value,
  i: value => Number.isInteger(value) && `${value}`,
  d: value => typeof value === "number" && `${value}`,
  f: value => typeof value === "number" && `${value}`,
  j: value => JSON.stringify(value),
  o: value => JSON.stringify(value),
  p: show,
};

const PLACEHOLDER = /%([sidfjop#%])|\$([\p{ID_Start}_$][\p{ID_Continue}$]*(?:\.[\p{ID_Continue}$]+)*)/gu;

/** The title of one row of `.each`. Snapshots are stored under it, so it is Bun's to the letter. */
export function fillTitle(title: string, args: unknown[], index: number): string {
  let next = 0;
  return title.replace(PLACEHOLDER, (placeholder, letter?: string, path?: string) => {
    if (path) {
      const row = typeof args[0] === "object" ? args[0] : undefined;
      const value = path.split(".").reduce((holder: unknown, key) => Object(holder)[key], row);
      return value === undefined ? placeholder : typeof value === "string" ? value : show(value);
    }
    if (next >= args.length) return placeholder;
    if (letter === "#" || letter === "%") return letter === "#" ? `${index}` : "%";
    const text = FORMATS[`${letter}`](args[next++]);
    return typeof text === "string" ? text : placeholder;
  });
}
