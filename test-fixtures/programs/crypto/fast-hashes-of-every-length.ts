const bytes = Uint8Array.from({ length: 200 }, (_, index) => index * 37 + 130);
for (const name of Object.keys(Bun.hash).sort()) {
  const hasher = new Bun.CryptoHasher("md5");
  const seed = name.includes("32") ? 7 : 7n;
  for (let length = 0; length <= bytes.length; length++)
    hasher.update(`${Bun.hash[name](bytes.subarray(0, length), seed)}`);
  console.log(name, hasher.digest("hex"));
}
