# Bun speaks WebKit's protocol and bunj Chrome's, so there is no oracle: each line is checked against the sources below.
cat > lib.cts <<'END'
type Unused = never;

exports.double = (value: number): number => {
  const doubled = value * 2;
  return doubled;
};
END
cat > app.ts <<'END'
interface Item {
  price: number;
}

import { url } from "node:inspector";
const { double } = require("./lib.cts");
function total(items: Item[]): number {
  let sum = 0;
  for (const item of items) sum += item.price;
  return double(sum);
}
await Bun.sleep(1);
console.log("total", total([{ price: 2 }, { price: 3 }]), url()?.startsWith("ws://127.0.0.1:"));
END
node _support/debug-client.mjs "$BUN"
for value in 0.0.0.0:9229 80 a:b; do "$BUN" --inspect=$value app.ts 2>&1 || echo "exit $?"; done
