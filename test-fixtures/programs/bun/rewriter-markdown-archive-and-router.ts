import { existsSync, mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { fails, settle, show } from "./_support/report.mjs";

const seen: unknown[] = [];
const rewriter = new HTMLRewriter()
  .on("div > a[href^='/']", {
    element(link) {
      seen.push([...link.attributes]);
      link.setAttribute("title", 'say "hi"').removeAttribute("b").prepend("<").after("<hr>", { html: true });
    },
    text: chunk => void seen.push(chunk.text),
  })
  .on("p:first-child, br", { element: element => void element.remove() })
  .on("td", { element: cell => void Object.assign(cell, { tagName: "th" }) })
  .onDocument({ comments: comment => void comment.replace("gone"), end: end => void end.append("!") });
const page =
  "<!DOCTYPE html><div><p>x<b>y</b></p><A HREF='/é' b>t&lt;</A ><br/><!--c--></div><td>1</td><script><br></script>";
show("HTMLRewriter", rewriter.transform(page), seen);
const waiting = new HTMLRewriter().on("a", {
  element: async link => void link.append(await Bun.sleep(1).then(() => "late")),
});
show("a Response", await waiting.transform(new Response("<a>é</a>")).text());
fails("a bad selector", () => void new HTMLRewriter().on("a:::", {}));

const text = "# Hi *a*\n\n- [x] ~~b~~\n  1. [c](u 't')\n\n|a|\n|-:|\n|`1`|\n\n```js\nx\n```\n\nwww.example.test\n";
console.log(Bun.markdown.html(text, { headings: true, autolinks: true }));
show(
  "render",
  Bun.markdown.render(text, { listItem: (inner, meta) => `(${JSON.stringify(meta)} ${inner})`, table: () => null }),
);
show("react", Bun.markdown.react("![a](s) **b**", { strong: "b" }).props.children[0].props.children);

const archive = new Bun.Archive(
  { "index.ts": "", "blog/[slug].ts": "é", "blog/new.ts": "", "[[...rest]].js": "", "../up.txt": "" },
  { compress: "gzip" },
);
const reopened = new Bun.Archive(await archive.blob());
show("files", [...(await reopened.files(["blog/**", "!**/new.ts"])).keys()]);
show("extract", await reopened.extract("pages"), readFileSync("pages/blog/[slug].ts", "utf8"), existsSync("up.txt"));
// Here bunj differs: Bun follows a link that leads out of the folder.
mkdirSync("outside");
symlinkSync("../outside", "pages/door");
await new Bun.Archive({ "door/x": "" }).extract("pages").catch(() => {});
show("written through a link", existsSync("outside/x"));
await settle("not an archive", () => new Bun.Archive(Buffer.from("junk")).files());

const router = new Bun.FileSystemRouter({ style: "nextjs", dir: "pages" });
for (const path of ["/", "/blog/new", "/blog/a%20b?q=1&q=2", "/x/y"]) {
  const { name, kind, params, query, src } = router.match(path);
  show(path, name, kind, params, query, src);
}
