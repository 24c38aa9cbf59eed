const attempt = async action => {
  try {
    return await action();
  } catch (error) {
    return error.name;
  }
};

for (const make of [() => "text", () => new Uint8Array([104, 105]), () => new Blob(["blob"])]) {
  const first = new Response(make());
  const stream = first.body;
  const second = new Response(stream);
  console.log(stream.locked, first.bodyUsed, second.body === stream);
  console.log(await second.text(), first.bodyUsed, second.bodyUsed);
  console.log(await attempt(() => first.text()), await attempt(() => new Response(stream)));

  // One that was opened, but not read, still has everything.
  const opened = new Response(make()).body;
  opened.getReader().releaseLock();
  console.log(await new Response(opened).text(), await attempt(() => new Response(opened)));

  const read = new Response(make());
  const { value } = await read.body.getReader().read();
  console.log(value.length, read.body.locked, read.bodyUsed, await attempt(() => read.text()));
}
