// Schemes that need no network.
async function show(label: string, url: string | URL) {
  try {
    const response = await fetch(url);
    console.log(
      `${label}:`,
      response.status,
      response.headers.get("content-type"),
      JSON.stringify(await response.text()),
    );
  } catch {
    console.log(`${label}: rejected`);
  }
}

await show("data", "data:text/csv,a%2Cb%20%C3%A9");
await show("data in base64", `data:application/octet-stream;base64,${btoa("raw\n")}`);
await show("data without a comma", "data:text/plain");

const url = URL.createObjectURL(new Blob(["<svg/>"], { type: "image/svg+xml" }));
console.log("scheme:", new URL(url).protocol);
await show("blob", url);
await show("blob again", url);
URL.revokeObjectURL(url);
await show("revoked blob", url);

await Bun.write("my notes.json", '{"a":1}');
await show("file", new URL("./my notes.json", import.meta.url));
await show("missing file", new URL("./absent.json", import.meta.url));
