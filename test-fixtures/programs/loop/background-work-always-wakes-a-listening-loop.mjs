// Each result arrives from another thread just as the loop goes to sleep. One lost wake-up would hang this program.
import { access } from "node:fs";
import { createServer } from "node:net";

const server = createServer().listen(0, "127.0.0.1");
let trips = 0;
while (trips < 20_000) {
  await new Promise(resolve => access(".", resolve));
  trips++;
}
server.close();
console.log(trips);
