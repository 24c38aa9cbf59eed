import { show } from "./_support/report.mjs";

const groups = {
  plain: ["", "abc", "naïve", "a\tb\n", "\0\x7f"],
  wide: ["漢字", "한글", "ＡＢ", "ｶﾅ", "\u{20000}"],
  combining: ["e\u0301", "a\u20d7", "a\u1ab0"],
  "soft hyphen": ["co\u00adop"],
  "joiners and operators": ["\u200b", "\u200d", "\ufeff", "\u2060", "\u2061", "\u2062", "\u2063", "\u2064"],
  "Arabic formatting": ["\u0600", "\u0605", "\u06dd", "\u070f", "\u08e2"],
  "Indic marks": ["क\u094d", "क\u0941", "ক\u09cd", "க\u0bcd", "ക\u0d4d"],
  "Thai and Lao marks": ["ก\u0e31", "ก\u0e34\u0e48", "ກ\u0eb4", "กา"],
  tags: ["\u{e0001}", "a\u{e0067}\u{e007f}"],
  emoji: ["🦉", "🦉🦉", "⌚"],
  flags: ["🇳🇿", "🇳🇿🇯🇵", "🏴\u{e0067}\u{e0062}\u{e0077}\u{e006c}\u{e0073}\u{e007f}"],
  "skin tones": ["👍🏿", "✌🏻"],
  "joined emoji": ["👩\u200d👩\u200d👦\u200d👦", "🧑🏾\u200d🚀", "🏳\ufe0f\u200d🌈"],
  keycaps: ["7\ufe0f\u20e3", "#\ufe0f\u20e3", "7"],
  "variation selectors": ["❤", "❤\ufe0e", "❤\ufe0f", "\ufe0f"],
  colours: ["\x1b[1;31mred\x1b[0m", "\x1b[38;2;1;2;3m漢\x1b[m"],
  "other CSI": ["\x1b[2Aup", "\x1b[2J\x1b[Hx", "\x1b[?25lx", "\x1b[3@x", "\x1b[200~x"],
  OSC: ["\x1b]8;;file:///a\x07link\x1b]8;;\x07", "\x1b]8;;file:///a\x1b\\link\x1b]8;;\x1b\\", "\x1b]0;title\x07"],
  "ESC ESC": ["\x1b\x1b[31mab"],
};
for (const [label, samples] of Object.entries(groups))
  show(
    label,
    samples.map(text => Bun.stringWidth(text)),
  );
show(
  "every CSI final byte",
  Array.from({ length: 63 }, (_, n) => Bun.stringWidth(`a\x1b[1${String.fromCharCode(0x40 + n)}b`)).every(
    width => width === 2,
  ),
);
show("countAnsiEscapeCodes", Bun.stringWidth("\x1b[31mab", { countAnsiEscapeCodes: true }));
show("ambiguous", Bun.stringWidth("★α"), Bun.stringWidth("★α", { ambiguousIsNarrow: false }));
for (const label of ["colours", "other CSI", "OSC"] as const)
  show(
    `stripANSI ${label}`,
    groups[label].map(text => Bun.stripANSI(text)),
  );
