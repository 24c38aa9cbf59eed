import crypto from "node:crypto";
import { counting, fixture } from "./_support/fixtures.mjs";

const text = Buffer.from("text that is longer than two blocks of AES");
const kinds = [
  ["rsa-pss", { modulusLength: 1024, hashAlgorithm: "sha256" }],
  ["dsa", { modulusLength: 1024 }],
  ["ed448"],
  ["ml-dsa-44"],
  ["ec", { namedCurve: "secp256k1" }],
  ["ec", { namedCurve: "P-256", paramEncoding: "explicit" }],
];
for (const [type, options] of kinds) {
  const { publicKey, privateKey } = crypto.generateKeyPairSync(type, options);
  const key = privateKey.export({ type: "pkcs8", format: "pem", cipher: "aes-256-cbc", passphrase: "pw" });
  const signature = crypto.sign(null, text, { key, passphrase: "pw" });
  console.log(
    type,
    crypto.verify(null, text, structuredClone(publicKey), signature),
    crypto.verify(null, counting(3), publicKey, signature),
  );
}
const kem = crypto.generateKeyPairSync("ml-kem-768");
const { sharedKey, ciphertext } = crypto.encapsulate(kem.publicKey);
console.log("ml-kem", crypto.decapsulate(kem.privateKey, ciphertext).equals(sharedKey));
console.log("prime", crypto.generatePrimeSync(96, { add: 30n, rem: 7n, bigint: true }) % 30n);

const rsa = { key: fixture("rsa.pem"), padding: crypto.constants.RSA_PKCS1_PADDING };
console.log("PKCS#1", crypto.privateDecrypt(rsa, crypto.publicEncrypt(rsa, text)).equals(text));
console.log("wrong padding is not told", crypto.hash("md5", crypto.privateDecrypt(rsa, counting(256))));

for (const name of [
  "aes-256-gcm",
  "aes-192-cfb8",
  "aria-128-cbc",
  "camellia-256-ctr",
  "sm4-ofb",
  "des-ede-cbc",
  "chacha20",
]) {
  const { keyLength, ivLength } = crypto.getCipherInfo(name);
  const cipher = crypto.createCipheriv(name, counting(keyLength), counting(ivLength));
  const parts = [cipher.update(text.subarray(0, 19)), cipher.update(text.subarray(19)), cipher.final()];
  console.log(name, parts.map(part => part.toString("base64")).join(" "));
}
const counter = { name: "AES-CTR", counter: Buffer.alloc(16, 0xff), length: 8 };
const webKey = crypto.createSecretKey(counting(16)).toCryptoKey("AES-CTR", false, ["encrypt"]);
console.log(
  "the counter wraps",
  Buffer.from(await crypto.subtle.encrypt(counter, structuredClone(webKey), text)).toString("base64"),
);
