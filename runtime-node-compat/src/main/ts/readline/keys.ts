// Reads the keys of xterm, rxvt, PuTTY and the Linux console from what a terminal sends.
import type { Key } from "./types";

export const ESCAPE = "\u001b";

const NAMES_BY_CODE = new Map<string, Key>();

function nameCodes(prefix: string, suffix: string, names: Record<string, string>, modifiers: Key = {}): void {
  for (const [code, name] of Object.entries(names)) NAMES_BY_CODE.set(prefix + code + suffix, { name, ...modifiers });
}

const ARROWS = { a: "up", b: "down", c: "right", d: "left", e: "clear" };
const LETTERS = {
  A: "up",
  B: "down",
  C: "right",
  D: "left",
  E: "clear",
  F: "end",
  H: "home",
  P: "f1",
  Q: "f2",
  R: "f3",
  S: "f4",
};
const EDITING = { 2: "insert", 3: "delete", 5: "pageup", 6: "pagedown", 7: "home", 8: "end" };
const FUNCTION_KEYS = [11, 12, 13, 14, 15, 17, 18, 19, 20, 21, 23, 24].map((code, index) => [code, `f${index + 1}`]);

nameCodes("[", "", LETTERS);
nameCodes("O", "", LETTERS);
nameCodes("[", "", { ...ARROWS, Z: "tab" }, { shift: true });
nameCodes("O", "", ARROWS, { ctrl: true });
nameCodes("[", "~", {
  ...EDITING,
  ...Object.fromEntries(FUNCTION_KEYS),
  1: "home",
  4: "end",
  200: "paste-start",
  201: "paste-end",
});
nameCodes("[", "$", EDITING, { shift: true });
nameCodes("[", "^", EDITING, { ctrl: true });
nameCodes("[[", "", { A: "f1", B: "f2", C: "f3", D: "f4", E: "f5", "5~": "pageup", "6~": "pagedown" });

const NAMES_BY_CHARACTER: Record<string, string> = {
  "\r": "return",
  "\n": "enter",
  "\t": "tab",
  "\b": "backspace",
  "\u007f": "backspace",
  [ESCAPE]: "escape",
  " ": "space",
};

/** What follows the escape: an introducer, up to two numbers, and the final character once it has come. */
const SEQUENCE = /^(O|\[\[?)(\d{0,3})(?:;(\d?))?(.)?$/su;

function sequenceKey(key: Key, [, introducer, first, second, final]: RegExpExecArray): Key {
  const isNumbered = "~^$".includes(final) || first.length > 1;
  const modifiers = Number((isNumbered ? second : (second ?? first)) || 1) - 1;
  const code = introducer + (isNumbered ? first : "") + final;
  const held = { ctrl: (modifiers & 4) !== 0, meta: (modifiers & 10) !== 0, shift: (modifiers & 1) !== 0 };
  return { ...key, ...held, code, name: "undefined", ...NAMES_BY_CODE.get(code) };
}

/** Undefined if more characters are needed, unless `isFinal` says that none will come. */
export function parseKey(sequence: string, isFinal: boolean): Key | undefined {
  const key: Key = { sequence, name: undefined, ctrl: false, meta: false, shift: false };
  const escapes = sequence.startsWith(ESCAPE + ESCAPE) ? 2 : sequence.startsWith(ESCAPE) ? 1 : 0;
  const rest = sequence.slice(escapes);
  if (rest === "") return isFinal ? { ...key, name: "escape", meta: true } : undefined;
  const parts = escapes > 0 ? SEQUENCE.exec(rest) : null;
  if (parts !== null) return parts[4] === undefined ? undefined : sequenceKey(key, parts);
  key.meta = escapes > 0;
  if (rest in NAMES_BY_CHARACTER) key.name = NAMES_BY_CHARACTER[rest];
  else if (rest <= "\u001a") Object.assign(key, { name: String.fromCharCode(rest.charCodeAt(0) + 96), ctrl: true });
  else if (/^[0-9a-z]$/i.test(rest)) Object.assign(key, { name: rest.toLowerCase(), shift: /[A-Z]/.test(rest) });
  return key;
}
