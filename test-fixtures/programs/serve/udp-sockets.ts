const received = Promise.withResolvers<string[]>();
const replies: string[] = [];
const echo = await Bun.udpSocket({
  hostname: "127.0.0.1",
  binaryType: "uint8array",
  socket: { data: (socket, data, port, address) => void socket.send(data.toReversed(), port, address) },
});
const client = await Bun.udpSocket({
  connect: { hostname: "127.0.0.1", port: echo.port },
  socket: {
    data(_, data, port) {
      if (replies.push(`${data} ${port === echo.port}`) === 3) received.resolve(replies);
    },
  },
});
console.log(echo.hostname, echo.address.family, client.remoteAddress.port === echo.port, echo.setTTL(9));
console.log(client.send("abc"), client.sendMany(["12", Buffer.from("xy")]), await received.promise);

const outcome = (attempt: () => unknown) =>
  Promise.try(attempt).then(
    () => "accepted",
    error => error.code ?? "refused",
  );
console.log("port in use:", await outcome(() => Bun.udpSocket({ hostname: "127.0.0.1", port: echo.port })));
console.log("too long:", await outcome(() => client.send(new Uint8Array(70_000))));
echo.close();
client.close();
console.log(echo.closed, (await outcome(() => client.send("late"))) !== "accepted");
