const began = Date.now();
const app = require("express")();
const imported = Date.now();

app.get("/:name", (request, response) => response.json({ hello: request.params.name }));
const server = app.listen(0, "127.0.0.1", () => console.log(`${server.address().port}\n${began} ${imported}`));
