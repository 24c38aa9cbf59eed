import { Marked, marked } from "marked";

const text = [
  "# Trip *notes*",
  "",
  "Pack **light**, ~~boots~~ and `<socks>`; see [the map][m] or www.example.test. «_Ünïcode_»",
  "",
  "1. Train",
  "   - [x] tickets",
  "   - [ ] seats",
  "2. Ferry",
  "",
  "> quoted",
  "> twice",
  "",
  "| day | km |",
  "|:--|--:|",
  "| one | 12 |",
  "",
  "```js",
  "if (a < b) go();",
  "```",
  "",
  '[m]: /map?a=1&b=2 "Map"',
].join("\n");
console.log(marked.parse(text).trimEnd());
console.log(
  "blocks:",
  marked
    .lexer(text)
    .map(token => token.type)
    .filter(type => type !== "space")
    .join(),
);

const mentions = new Marked({
  async: true,
  extensions: [
    {
      name: "mention",
      level: "inline",
      start: source => source.indexOf("@"),
      tokenizer: source => {
        const found = /^@(\p{L}+)/u.exec(source);
        return found ? { type: "mention", raw: found[0], who: found[1] } : undefined;
      },
      renderer: token => `<a href="/u/${token.who}">${token.raw}</a>`,
    },
  ],
  async walkTokens(token) {
    if (token.who) token.who = encodeURIComponent(await token.who.toLowerCase());
  },
});
console.log((await mentions.parse("Thanks, @Zoë!")).trimEnd());
